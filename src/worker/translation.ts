// Decides for each attempt whether `localization.writtenIn` has anything to do, and loads its code only then.
import { AsyncLocalStorage } from 'node:async_hooks';
import { active } from '../config/settings';
import { KnownTexts } from '../localization/translate/known-texts';
import { translation, type Messages } from '../messages';
import { isSameLanguage, isSameScript } from '../messages/base/locales';
import { obtain } from '../model/collections';
import { isInSuiteHook } from '../playwright/stages';
import type { Attempt } from './attempt';
import { runningAttempt } from './current';
import { currentMessages } from './current-messages';
import { addFailureHint } from './failure-hints';

const load = (): typeof import('./translated-attempt') =>
  require('./translated-attempt') as typeof import('./translated-attempt');

/** The texts that `messages` has given: to a test, and to code whose values several tests share. */
const givenTo = new WeakMap<Attempt, KnownTexts>();
const givenToAll = new KnownTexts();
const asWritten = new AsyncLocalStorage<true>();
let isTranslating = false;

translation.onText = (text) => {
  if (!active.settings?.localization?.writtenIn) return;
  const attempt = runningAttempt();
  (attempt && !isInSuiteHook(attempt.testInfo) ? givenFor(attempt) : givenToAll).add(text);
};

function givenFor(attempt: Attempt): KnownTexts {
  return obtain(givenTo, attempt, () => new KnownTexts());
}

/** Call it when an attempt begins, and whenever its messages may have become those of another language. */
export function followLanguage(): void {
  const attempt = runningAttempt();
  const { writtenIn, audit } = active.settings?.localization ?? {};
  if (!attempt || (!writtenIn && !audit)) return;
  if (writtenIn) translation.translate ??= (messages, text) => translateText(messages, text, writtenIn);
  const isOriginal = writtenIn !== undefined && needsNoTranslation(currentMessages().locale, writtenIn);
  if (isOriginal && !isTranslating) return;
  if (!writtenIn) return addFailureHint((failure) => load().languageHint(failure));
  isTranslating = true;
  load().translateAttempt(attempt, writtenIn, [givenToAll, givenFor(attempt)], () => asWritten.getStore() === true);
}

function needsNoTranslation(locale: string, writtenIn: string): boolean {
  return isSameLanguage(locale, writtenIn) && isSameScript(locale, writtenIn);
}

function translateText(messages: Messages, text: string, writtenIn: string): string {
  return needsNoTranslation(messages.locale, writtenIn) ? text : load().translateText(messages, text, writtenIn);
}

/** Runs assertions whose expected texts are the page's own. Their locators are still translated. */
export function withoutTranslation<T>(assertions: () => T): T {
  return isTranslating ? asWritten.run(true, assertions) : assertions();
}
