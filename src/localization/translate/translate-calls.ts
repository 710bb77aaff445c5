// The way of one call to the browser under `writtenIn`: its texts are replaced, it is sent, and a failure is worded
// in the test's own terms again.
import type { Frame } from '@playwright/test';
import { attempt } from '../../messages/base/errors';
import { mapSelectors, replaceExpected, valuesOf, wantsNoElement } from '../../playwright/call-texts';
import { frameOf, selectorOf, withFailure, type Call, type Send } from '../../playwright/intercepted-calls';
import { selectByLabels } from '../../playwright/option-labels';
import { replaceInSelector } from '../../playwright/selector-texts';
import { asLocator, described, mapSuggestedTexts, queriesIn, restoreLocator } from '../../playwright/shown-locators';
import { normalizeWhiteSpace, type Replace, type TextQuery } from '../../playwright/text-query';
import { unsupported } from '../../playwright/unsupported';
import type { KnownTexts } from './known-texts';
import { doubtLines, locatorNote, translationLines } from './notes';
import type { Translation, Translator } from './translator';

/** The running test's language, and the texts that it has in that language already. */
export interface Language {
  locale: string;
  translator: () => Translator;
  /** From `messages`. */
  given: KnownTexts[];
  /** Read out of a page, or typed into one. */
  values: KnownTexts;
}

type Translated = [TextQuery, Translation];

/** `asWritten` leaves an assertion's expected texts alone. */
export async function translateCall(call: Call, send: Send, language: Language, asWritten: boolean): Promise<unknown> {
  const frame = frameOf(call);
  if (!frame) return send();
  assertLocatorsAreKnown(frame);
  const [inSelectors, others]: [Translated[], Translated[]] = [[], []];
  const replacing =
    (list: Translated[], mayBeInFile = false): Replace =>
    (query) => {
      const translation = translateQuery(query, language, mayBeInFile);
      if (translation) list.push([query, translation]);
      return translation?.replacement;
    };

  const selectors: [written: string, sent: string, note: string][] = [];
  const params = mapSelectors(call, (written) => {
    const start = inSelectors.length;
    const sent = replaceInSelector(written, replacing(inSelectors), wantsNoElement(call));
    if (sent === written) return written;
    const note = locatorNote(
      language.locale,
      inSelectors.slice(start).map(([, { named }]) => named),
    );
    selectors.push([written, sent, note]);
    return described(sent, asLocator(frame, written) + note);
  });
  if (!asWritten)
    Object.assign(params, replaceExpected(call, replacing(others, call.params.expression === 'to.match.aria')));
  const sent = call.method === 'selectOption' ? selectByLabels(call, params, replacing(others), send) : send(params);

  const result = await withFailure(call, sent, (failure) => {
    const all = [...inSelectors, ...others];
    if (!all.length) return;
    const restore = (text: string): string =>
      selectors.reduce((done, one) => restoreLocator(done, frame, ...one), text);
    failure.rewrite((text) => mapSuggestedTexts(restore(text), (shown) => originalOf(shown, all, language)));
    const lines = [
      ...others.flatMap(([{ text }, translation]) => translationLines(language.locale, text, translation)),
      ...all.flatMap(([{ text }, translation]) => doubtLines(language.locale, text, translation, failure.text)),
    ];
    failure.append([...new Set(lines)].map((line) => `Localization: ${line}`));
  });
  for (const value of valuesOf(call, result)) language.values.add(value);
  return result;
}

/**
 * A text that `messages` gave, or that the test has read out or typed, stays as it is, unless it is an original too.
 * Another text may be a translation from elsewhere. Where it would be a wrong pass to overlook that, it is accepted.
 */
function translateQuery(query: TextQuery, language: Language, mayBeInFile = false): Translation | undefined {
  const { text, negated } = query;
  const isGiven = language.given.some((known) => known.has(text));
  if (typeof text !== 'string') return isGiven ? undefined : language.translator().translate(query);
  const translator = language.translator();
  const whole = normalizeWhiteSpace(text);
  if (translator.dictionary.withOriginal(whole).length) return translator.translate(query, isGiven);
  if (isGiven || language.values.has(text)) return undefined;
  return translator.translate(
    query,
    (negated || mayBeInFile) && translator.dictionary.withTranslation(whole).length > 0,
  );
}

/** The text by which a test names what the page shows, so that a suggested locator can be pasted. */
function originalOf(shown: string, translated: Translated[], { translator }: Language): string {
  const named = translated.flatMap(([, translation]) => translation.named).find((one) => one.translation === shown);
  const [own] = translator()
    .dictionary.withTranslation(shown)
    .flatMap(({ pair }) => pair.originals);
  const original = named?.original ?? own?.text;
  return original === undefined || original.includes('\ufffc') ? shown : original;
}

/** The comment for a step's locator. A text that cannot be translated fails its call, and not this. */
export function stepNote(shown: string, language: Language): string {
  const namedBy = (query: TextQuery): Translation['named'] => translateQuery(query, language)?.named ?? [];
  return attempt(() => locatorNote(language.locale, queriesIn(shown).map(namedBy))) ?? '';
}

let areLocatorsKnown = false;

/** If Playwright came to spell a locator in another way, its text would go to the page untranslated. */
function assertLocatorsAreKnown(frame: Frame): void {
  if (areLocatorsKnown) return;
  const text = 'Some text';
  const methods = ['getByText', 'getByLabel', 'getByPlaceholder', 'getByAltText', 'getByTitle'] as const;
  const locators = [
    ...methods.map((method) => frame[method](text)),
    frame.getByRole('button', { name: text }),
    frame.locator('p', { hasText: text }),
    frame.locator('p', { hasNotText: text }),
    frame.locator('p', { has: frame.getByText(text) }),
  ];
  for (const locator of locators) {
    const found: unknown[] = [];
    replaceInSelector(selectorOf(locator) ?? '', (query) => void found.push(query.text), false);
    if (found[0] !== text) throw unsupported(`localization.writtenIn does not find the text in ${locator.toString()}`);
  }
  areLocatorsKnown = true;
}
