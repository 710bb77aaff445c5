// Joins a worker's calls to the browser to src/localization/translate.
import { active } from '../config/settings';
import { originalLanguage, ownLocales } from '../localization/recognize/languages';
import { KnownTexts } from '../localization/translate/known-texts';
import { languageHints } from '../localization/translate/page-hints';
import { stepNotes, translateCall, type TestLanguage } from '../localization/translate/translate-calls';
import { translatorFor, type Translator } from '../localization/translate/translator';
import { translateWhole } from '../localization/translate/whole-text';
import type { Messages } from '../messages';
import { catalogOf } from '../messages/api/messages';
import { isSameLanguage } from '../messages/base/locales';
import type { Catalog } from '../messages/look-up/catalog';
import { obtain } from '../model/collections';
import type { Playwright } from '../playwright/contexts';
import { interceptEveryConnection } from '../playwright/intercepted-calls';
import { onMissedCall } from '../playwright/missed-calls';
import { annotateSteps } from '../playwright/step-notes';
import { unsupported } from '../playwright/unsupported';
import type { Attempt } from './attempt';
import { runningAttempt } from './current';
import { currentMessages } from './current-messages';
import type { Failure } from './failure-hints';

interface Translating {
  playwright: Playwright;
  messages: Messages;
  /** Missing before the worker's first test. */
  attempt?: Attempt;
  given: KnownTexts[];
  isAsWritten: () => boolean;
}

/** That of the latest attempt, which also holds for the teardown of a worker's fixtures. Missing in the original. */
let language: TestLanguage | undefined;
let isIntercepting = false;
const valuesOf = new WeakMap<Attempt, KnownTexts>();

function startTranslating({ playwright, messages, attempt, given, isAsWritten }: Translating): void {
  if (!isIntercepting) intercept(playwright, isAsWritten);
  if (attempt && !valuesOf.has(attempt)) {
    annotateSteps(
      attempt.testInfo,
      stepNotes(() => language),
    );
  }
  const values = attempt ? obtain(valuesOf, attempt, () => new KnownTexts()) : new KnownTexts();
  let translator: Translator | undefined;
  language = { given, values, made: new Set(), translator: () => (translator ??= translatorOf(messages)) };
}

function stopTranslating(): void {
  language = undefined;
}

function intercept(playwright: Playwright, isAsWritten: () => boolean): void {
  let callsSeen = 0;
  interceptEveryConnection(playwright, (call, send) => {
    callsSeen++;
    return language ? translateCall(call, send, language, isAsWritten()) : send();
  });
  onMissedCall(playwright, () => callsSeen, failForMissedCall);
  isIntercepting = true;
}

/** The call's texts went to the page untranslated. A test could catch a thrown error, so this one is recorded. */
function failForMissedCall(): void {
  const testInfo = language && runningAttempt()?.testInfo;
  if (!testInfo || testInfo.errors.length) return;
  testInfo.status = 'failed';
  testInfo.errors.push({
    message: unsupported('localization.writtenIn does not see the calls to the browser').message,
  });
}

function translatorOf(messages: Messages): Translator {
  const catalog = catalogOf(messages);
  assertHasTexts(catalog);
  return translatorFor(catalog.forLocale(active.settings!.localization!.writtenIn!), catalog);
}

/** Otherwise every text would stay as it is written, and each test of absence would pass. */
function assertHasTexts(catalog: Catalog): void {
  const { locale, bundles } = catalog;
  const { writtenIn } = active.settings!.localization!;
  if (isSameLanguage(locale, writtenIn!) || bundles.some((bundle) => ownLocales(bundle, locale).length)) return;
  throw new Error(
    `localization.writtenIn cannot translate into ${locale}, since the bundles have no texts in that language. They ` +
      `have: ${catalog.locales().join(', ')}. Correct the "messages" option. If the application is meant to show ` +
      `another language for ${locale}, name that one, as in use: { messageLocale: '${writtenIn}' }.`,
  );
}

function translateText(messages: Messages, text: string): string {
  return translateWhole(text, translatorOf(messages));
}

async function languageHint({ call, page }: Failure): Promise<string[]> {
  const { writtenIn } = active.settings!.localization!;
  const translated = catalogOf(currentMessages());
  const original = translated.forLocale(writtenIn ?? originalLanguage(translated.bundles[0]!));
  return languageHints(call, page, { original, translated, isTranslating: writtenIn !== undefined });
}

export const translatedCalls = { startTranslating, stopTranslating, translateText, languageHint };
