import { historyRule } from '../history/options';
import {
  aBoolean,
  aFunction,
  aName,
  aNumber,
  aRegExp,
  check,
  either,
  isObject,
  listOf,
  oneOf,
  oneOrMany,
  shape,
} from '../input/rules';
import { listenerRule } from '../listeners/rules';
import { auditOptionRules } from '../localization/options';
import { aLocale, messageSourceRule } from '../messages';
import { analyzerRule } from '../model/analyzer';
import { longestDelay } from '../model/deadline';
import { knownIssueEntryRule } from '../plan/known-issue';
import { allureRule } from '../reports/allure/option';
import { budgetRule } from '../retry/budget';
import type { EvidenceOptions, LocalizationOptions, RetryOptions, TestNGOptions } from './options';

const evidenceRule = shape<EvidenceOptions>({
  screenshot: aBoolean,
  pageSource: aBoolean,
  console: aBoolean,
  network: aBoolean,
  redact: either(aBoolean, oneOrMany(either(aName, aRegExp))),
});

const localizationRule = shape<LocalizationOptions>({
  writtenIn: aLocale,
  ...auditOptionRules,
});

export function checkOptions(options: unknown): asserts options is TestNGOptions {
  const { listeners, workerListeners } = isObject(options) ? options : ({} as Record<string, unknown>);
  const optionsRule = shape<TestNGOptions>({
    listeners: listOf(listenerRule('run', workerListeners)),
    workerListeners: listOf(listenerRule('worker', listeners)),
    transformers: listOf(aFunction),
    retry: shape<RetryOptions>({ analyzer: analyzerRule, budget: budgetRule }),
    history: historyRule,
    knownIssues: listOf(knownIssueEntryRule),
    evidence: either(aBoolean, evidenceRule),
    messages: oneOrMany(messageSourceRule),
    localization: localizationRule,
    allure: allureRule,
    outputDir: aName,
    onListenerError: oneOf('fail', 'warn'),
    listenerTimeout: aNumber(0, longestDelay),
  });
  check(options, optionsRule, 'withTestNG: options');
}

/** Playwright ignores a key that it does not know, so one of ours in its config would be lost. */
export function refuseMisplacedOptions(config: object): void {
  const ours = [
    'listeners',
    'workerListeners',
    'transformers',
    'retry',
    'history',
    'knownIssues',
    'evidence',
    'messages',
    'localization',
    'allure',
    'onListenerError',
  ];
  const misplaced = ours.find((name) => name in config);
  if (!misplaced) return;
  throw new TypeError(
    `withTestNG: "${misplaced}" is in Playwright's config. Move it to the second argument: withTestNG(config, { ${misplaced} }).`,
  );
}
