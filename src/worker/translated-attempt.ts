// Joins the running attempt to src/localization/translate.
import { active } from '../config/settings';
import { originalLanguage, readsAs } from '../localization/recognize/languages';
import { KnownTexts } from '../localization/translate/known-texts';
import { languageHints } from '../localization/translate/page-hints';
import { stepNote, translateCall, type Language } from '../localization/translate/translate-calls';
import { translatorFor, type Translator } from '../localization/translate/translator';
import { translateWhole } from '../localization/translate/whole-text';
import type { Messages } from '../messages';
import { catalogOf } from '../messages/api/messages';
import { obtain } from '../model/collections';
import { interceptEveryConnection, type Interceptor } from '../playwright/intercepted-calls';
import { onMissedCall } from '../playwright/missed-calls';
import { annotateSteps } from '../playwright/shown-locators';
import { unsupported } from '../playwright/unsupported';
import type { Attempt } from './attempt';
import { runningAttempt } from './current';
import { currentMessages } from './current-messages';
import { addFailureHint, type Failure } from './failure-hints';

/** That of the latest attempt, which also holds for the teardown of a worker's fixtures. Missing in the original. */
let language: Language | undefined;
let isAsWritten = (): boolean => false;
const valuesOf = new WeakMap<Attempt, KnownTexts>();

let callsSeen: number | undefined;

const interceptor: Interceptor = (call, send) => {
  callsSeen!++;
  return language ? translateCall(call, send, language, isAsWritten()) : send();
};

/** The call's texts went to the page untranslated. A test could catch a thrown error, so this one is recorded. */
function failForMissedCall(): void {
  const testInfo = language && runningAttempt()?.testInfo;
  if (!testInfo || testInfo.errors.length) return;
  testInfo.status = 'failed';
  testInfo.errors.push({
    message: unsupported('localization.writtenIn does not see the calls to the browser').message,
  });
}

export function translateAttempt(
  attempt: Attempt,
  writtenIn: string,
  given: KnownTexts[],
  asWritten: () => boolean,
): void {
  const messages = currentMessages();
  const { locale } = messages;
  const isNew = !valuesOf.has(attempt);
  const values = obtain(valuesOf, attempt, () => new KnownTexts());
  let translator: Translator | undefined;
  isAsWritten = asWritten;
  language = readsAs(locale, writtenIn)
    ? undefined
    : { locale, given, values, translator: () => (translator ??= translatorOf(messages, writtenIn)) };
  if (!isNew) return;
  if (callsSeen === undefined) {
    interceptEveryConnection(attempt.playwright, interceptor);
    callsSeen = 0;
    onMissedCall(attempt.playwright, () => callsSeen!, failForMissedCall);
  }
  addFailureHint(languageHint);
  annotateSteps(attempt.testInfo, (shown) => (language ? stepNote(shown, language) : ''));
}

function translatorOf(messages: Messages, writtenIn: string): Translator {
  const catalog = catalogOf(messages);
  return translatorFor(catalog.forLocale(writtenIn), catalog);
}

export function translateText(messages: Messages, text: string, writtenIn: string): string {
  return translateWhole(text, translatorOf(messages, writtenIn));
}

export async function languageHint({ call, page }: Failure): Promise<string[]> {
  if (!runningAttempt()) return [];
  const translated = catalogOf(currentMessages());
  const { writtenIn } = active.settings!.localization!;
  const original = translated.forLocale(writtenIn ?? originalLanguage(translated.bundles[0]!));
  if (readsAs(original.locale, translated.locale)) return [];
  return languageHints(call, page, { original, translated, isTranslating: writtenIn !== undefined });
}
