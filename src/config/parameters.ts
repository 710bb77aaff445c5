import type { PlaywrightTestConfig, PlaywrightTestProject } from '@playwright/test';
import { anObject, check } from '../input/rules';
import type { TestParameters } from '../model/result';

function parametersOf({ use }: Pick<PlaywrightTestProject, 'use'>, owner: string): TestParameters | undefined {
  if (use?.parameters !== undefined) check(use.parameters, anObject, `${owner}: use.parameters`);
  return use?.parameters;
}

/** As in testng.xml, a project's parameters override the suite's one by one. Playwright would replace them all. */
export function withInheritedParameters(config: PlaywrightTestConfig): PlaywrightTestProject[] | undefined {
  const inherited = parametersOf(config, 'The config');
  return config.projects?.map((project) => {
    const own = parametersOf(project, `The project "${project.name ?? ''}"`);
    return own && inherited ? { ...project, use: { ...project.use, parameters: { ...inherited, ...own } } } : project;
  });
}
