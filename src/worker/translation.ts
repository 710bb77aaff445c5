// Decides for each worker and attempt whether `localization.writtenIn` has anything to do, and loads its code only then.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { WorkerInfo } from '@playwright/test';
import { active, messageSources } from '../config/settings';
import { KnownTexts } from '../localization/translate/known-texts';
import { openMessages, translation, type Messages } from '../messages';
import { isSameLanguage, isSameScript } from '../messages/base/locales';
import { obtain } from '../model/collections';
import type { Playwright } from '../playwright/contexts';
import { isInSuiteHook } from '../playwright/stages';
import type { Attempt } from './attempt';
import { runningAttempt } from './current';
import { currentMessages, messageLocaleOf } from './current-messages';
import { addFailureHint, type FailureHint } from './failure-hints';

const load = (): typeof import('./translated-calls').translatedCalls => {
  const { translatedCalls } = require('./translated-calls') as typeof import('./translated-calls');
  return translatedCalls;
};

/** The texts that `messages` has given: to a test, and to code whose values several tests share. */
const givenTo = new WeakMap<Attempt, KnownTexts>();
const givenToAll = new KnownTexts();
const givenFor = (attempt: Attempt): KnownTexts => obtain(givenTo, attempt, () => new KnownTexts());
const asWritten = new AsyncLocalStorage<true>();
let hasTranslated = false;

translation.onText = (text) => {
  if (!active.settings?.localization?.writtenIn) return;
  const attempt = runningAttempt();
  (attempt && !isInSuiteHook(attempt.testInfo) ? givenFor(attempt) : givenToAll).add(text);
};

/** For the worker's automatic fixtures, which are set up before any test has said what its language is. */
export function followProjectLanguage(playwright: Playwright, { project, config }: WorkerInfo): void {
  if (!active.settings?.localization?.writtenIn) return;
  const { locale, messageLocale } = project.use as Record<string, unknown>;
  // An option may be a fixture's function, which only a test can call.
  if ([locale, messageLocale].some((option) => option !== undefined && typeof option !== 'string')) return;
  follow(playwright, openMessages(messageSources(active.settings, config), messageLocaleOf(project.use)));
}

/** Call it when an attempt begins, and whenever its messages may have become those of another language. */
export function followLanguage(): void {
  const attempt = runningAttempt();
  const { writtenIn, audit } = active.settings?.localization ?? {};
  if (attempt && writtenIn) follow(attempt.playwright, currentMessages(), attempt);
  else if (audit) addFailureHint(languageHint);
}

function follow(playwright: Playwright, messages: Messages, attempt?: Attempt): void {
  translation.translate ??= (one, text) => (needsTranslation(one) ? load().translateText(one, text) : text);
  if (!needsTranslation(messages)) return hasTranslated ? load().stopTranslating() : undefined;
  hasTranslated = true;
  const given = attempt ? [givenToAll, givenFor(attempt)] : [givenToAll];
  load().startTranslating({ playwright, messages, attempt, given, isAsWritten: () => asWritten.getStore() === true });
  addFailureHint(languageHint);
}

function needsTranslation({ locale }: Messages): boolean {
  const writtenIn = active.settings!.localization!.writtenIn!;
  return !isSameLanguage(locale, writtenIn) || !isSameScript(locale, writtenIn);
}

const languageHint: FailureHint = (failure) => load().languageHint(failure);

/** Runs assertions whose expected texts are the page's own. Their locators are still translated. */
export function withoutTranslation<T>(assertions: () => T): T {
  return hasTranslated ? asWritten.run(true, assertions) : assertions();
}
