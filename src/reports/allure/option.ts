import path from 'node:path';
import type { ReporterDescription } from '@playwright/test';
import { aBoolean, aName, anObject, either, listOf, shape } from '../../input/rules';
import { isAllurePlaywright, orOurCopy } from './installation';
import type { AllureOptions, ListedAllure } from './types';

export interface AllureSettings {
  allure?: boolean | AllureOptions;
  listedAllure?: ListedAllure;
}

export const allureRule = either(
  aBoolean,
  shape<AllureOptions>({
    resultsDir: aName,
    detail: aBoolean,
    suiteTitle: aBoolean,
    useLegacyFullName: aBoolean,
    links: anObject,
    globalLabels: either(listOf(anObject), anObject),
    listeners: listOf(anObject),
    environmentInfo: anObject,
    categories: listOf(anObject),
  }),
);

/** With the `allure` option we drive allure-playwright, so the user's entry for it is taken out of the reporters. */
export function takeListedAllure(
  reporters: ReporterDescription[],
  allure: boolean | AllureOptions | undefined,
): { reporters: ReporterDescription[]; listedAllure?: ListedAllure } {
  const [entry, second] = reporters.filter(([id]) => isAllurePlaywright(id));
  if (!entry) return { reporters };
  if (!allure) return { reporters: reporters.map(([id, ...rest]) => [orOurCopy(id), ...rest] as ReporterDescription) };
  if (second) {
    throw new TypeError(
      'withTestNG: "allure" writes one set of results, but the config lists allure-playwright twice. Remove one.',
    );
  }
  const options = (entry[1] ?? {}) as AllureOptions;
  const twice = Object.keys(allure).find((name) => name in options);
  if (twice) {
    throw new TypeError(
      `withTestNG: "${twice}" is set both in options.allure and on the config's allure-playwright reporter. Remove one.`,
    );
  }
  return { reporters: reporters.filter((other) => other !== entry), listedAllure: { id: entry[0], options } };
}

/** With an absolute `resultsDir`, if the user has chosen one. */
export function optionsOf({ allure, listedAllure }: AllureSettings, configDir: string): AllureOptions {
  const own = typeof allure === 'object' ? allure : {};
  const options = { ...own, ...listedAllure?.options };
  if (own.resultsDir) return { ...options, resultsDir: path.resolve(configDir, own.resultsDir) };
  // Results of a listed reporter stay where the user's CI has been finding them.
  return listedAllure ? { ...options, resultsDir: path.resolve(options.resultsDir || 'allure-results') } : options;
}
