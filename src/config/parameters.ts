import type { PlaywrightTestConfig, PlaywrightTestProject } from '@playwright/test';
import { anObject, check, isObject } from '../input/rules';
import type { TestParameters } from '../model/result';

function given({ use }: Pick<PlaywrightTestProject, 'use'>, owner: string): TestParameters | undefined {
  if (use?.parameters !== undefined) check(use.parameters, anObject, `${owner}: use.parameters`);
  return use?.parameters;
}

/** As in testng.xml, a project's parameters override the suite's one by one. Playwright would replace them all. */
export function withInheritedParameters(config: PlaywrightTestConfig): PlaywrightTestProject[] | undefined {
  const inherited = given(config, 'The config');
  return config.projects?.map((project) => {
    const own = given(project, `The project "${project.name ?? ''}"`);
    return own && inherited ? { ...project, use: { ...project.use, parameters: { ...inherited, ...own } } } : project;
  });
}

/**
 * As in testng.xml, a project's parameters override the suite's one by one. The config stays as it is, because
 * `use.parameters` may be an option of the suite's own, as one that is not an object always is.
 */
export function parametersOf(
  use: { parameters?: unknown } | undefined,
  inherited: TestParameters = {},
): TestParameters {
  const own = use?.parameters;
  if (!isObject(own)) return inherited;
  return Object.keys(inherited).every((name) => name in own) ? own : { ...inherited, ...own };
}
