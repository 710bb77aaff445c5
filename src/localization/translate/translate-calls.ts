// The way of one call to the browser under `writtenIn`: its texts are replaced, it is sent, and a failure is worded
// in the test's own terms again.
import type { Frame } from '@playwright/test';
import { attempt } from '../../messages/base/errors';
import {
  isAriaSnapshot,
  receivedTexts,
  reportsElements,
  isInOtherOrder,
  mayHaveFoundMore,
  mapSelectors,
  replaceExpected,
  valuesOf,
  wantsNoElement,
} from '../../playwright/call-texts';
import { frameOf, selectorOf, withFailure, type Call, type Send } from '../../playwright/intercepted-calls';
import { selectByLabels } from '../../playwright/option-labels';
import { picksByIndex } from '../../playwright/selector-parts';
import { replaceInSelector } from '../../playwright/selector-texts';
import { asLocator, described, mapSuggestedTexts, queriesIn, restoreLocator } from '../../playwright/shown-locators';
import type { StepNotes } from '../../playwright/step-notes';
import { normalizeWhiteSpace, type Replace, type TextQuery } from '../../playwright/text-query';
import { unsupported } from '../../playwright/unsupported';
import { assertNoDoubt, isOwnCount } from './doubts';
import type { KnownTexts } from './known-texts';
import {
  doubtLines,
  exclusionLines,
  locatorNote,
  lookalikeLines,
  orderLine,
  pickedLines,
  translationLines,
  valueLine,
} from './notes';
import type { Translation, Translator } from './translator';
import { HOLE } from './variants';

/** The running test's language, and the texts that it has in that language already. */
export interface TestLanguage {
  translator: () => Translator;
  /** From `messages`. */
  given: KnownTexts[];
  /** Read out of a page, or typed into one. */
  values: KnownTexts;
  /** The selectors that translation has made. Evidence and masking ask the page about them again. */
  made: Set<string>;
  /** The texts of the latest locator that took one of several elements, where strict mode cannot find a lookalike. */
  picked?: TextQuery[];
}

type Translated = [TextQuery, Translation];
type Rewritten = [written: string, sent: string, note: string];

/** `asWritten` leaves an assertion's expected texts alone. */
export async function translateCall(
  call: Call,
  send: Send,
  language: TestLanguage,
  asWritten: boolean,
): Promise<unknown> {
  const frame = frameOf(call);
  if (!frame || isOwnCount(call)) return send();
  assertLocatorsAreKnown(frame);
  const [inSelectors, others]: [Translated[], Translated[]] = [[], []];
  const replacing =
    (list: Translated[], mayBeFromFile = false): Replace =>
    (query) => {
      if (isInPageLanguage(query, language)) return undefined;
      const translation = language.translator().translate(query, mayBeTranslation(query, language, mayBeFromFile));
      list.push([query, translation]);
      return translation.replacement;
    };

  const selectors: Rewritten[] = [];
  const params = mapSelectors(call, (written) => {
    if ([...language.made].some((one) => written.startsWith(one))) return written;
    const start = inSelectors.length;
    const sent = replaceInSelector(written, replacing(inSelectors), wantsNoElement(call));
    if (sent === written) return written;
    const note = locatorNote(
      inSelectors.slice(start).map(([query]) => query),
      language.translator(),
    );
    selectors.push([written, sent, note]);
    const made = described(sent, asLocator(frame, written) + note);
    language.made.add(made);
    return made;
  });
  if (!asWritten) Object.assign(params, replaceExpected(call, replacing(others, isAriaSnapshot(call))));
  const [written] = (reportsElements(call) && selectors[0]) || [];
  if (written) await assertNoDoubt(frame, written, ...bothReadings(written, language));
  const sent = call.method === 'selectOption' ? selectByLabels(call, params, replacing(others), send) : send(params);

  const result = await withFailure(call, sent, (failure) => {
    if (!inSelectors.length && !others.length && !language.picked) return;
    const translator = language.translator();
    const queries = inSelectors.map(([query]) => query);
    const restore = (text: string): string =>
      selectors.reduce((done, one) => restoreLocator(done, frame, ...one), text);
    failure.rewrite((text) => mapSuggestedTexts(restore(text), (shown) => originalOf(shown, queries, translator)));
    const { locale } = translator.dictionary.translated;
    const all = [...inSelectors, ...others];
    const doubtful = all.filter(([{ negated }]) => negated || mayHaveFoundMore(call, failure.text));
    const lines = [
      ...others.flatMap(([query]) => translationLines(query, translator)),
      ...doubtful.flatMap(([query]) => lookalikeLines(query, translator, failure.text)),
      ...all.flatMap(([query, translation]) => (query.negated ? [] : exclusionLines(query, translation, locale))),
      ...(language.picked ?? []).flatMap((query) => pickedLines(query, translator)),
      ...others.flatMap(([query]) => doubtLines(query, translator, receivedTexts(failure.received))),
      ...(isInOtherOrder(params, failure.received) ? [orderLine(locale)] : []),
    ];
    failure.append([...new Set(lines)].map((line) => `Localization: ${line}`));
  });
  if (selectors.some(([written]) => picksByIndex(written))) language.picked = inSelectors.map(([query]) => query);
  for (const value of valuesOf(call, result)) language.values.add(value);
  return result;
}

/** A text that `messages` gave, or that the test has read out or typed, stays as it is, unless it is an original too. */
function isInPageLanguage({ text }: TextQuery, { given, values, translator }: TestLanguage): boolean {
  if (!values.has(text) && !given.some((known) => known.has(text))) return false;
  return typeof text !== 'string' || !translator().dictionary.withOriginal(normalizeWhiteSpace(text)).length;
}

/**
 * Whether a text is to accept the message whose translation it is. A suite may have translations from elsewhere, such
 * as a snapshot file or a helper of its own, and a test of absence would pass wrongly if that were overlooked.
 */
function mayBeTranslation({ text, negated }: TextQuery, language: TestLanguage, mayBeFromFile: boolean): boolean {
  if (typeof text !== 'string') return false;
  if (language.given.some((known) => known.has(text))) return true;
  const [{ dictionary }, whole] = [language.translator(), normalizeWhiteSpace(text)];
  return (
    (negated || mayBeFromFile) && !dictionary.withOriginal(whole).length && dictionary.withTranslation(whole).length > 0
  );
}

function bothReadings(selector: string, language: TestLanguage): [narrow: string, wide: string] {
  const replace: Replace = (query) => {
    if (isInPageLanguage(query, language)) return undefined;
    const keepsOthers = mayBeTranslation({ ...query, negated: false }, language, false);
    return language.translator().translate(query, keepsOthers).replacement;
  };
  return [replaceInSelector(selector, replace, false), replaceInSelector(selector, replace, true)];
}

/** The text by which a test names what the page shows, so that a suggested locator can be pasted. */
function originalOf(shown: string, queries: TextQuery[], translator: Translator): string {
  const named = queries.flatMap((query) => translator.named(query)).find(({ translation }) => translation === shown);
  const original = named?.original ?? translator.dictionary.withTranslation(shown)[0]?.pair.originals[0]?.text;
  return original === undefined || original.includes(HOLE) ? shown : original;
}

/** A text that cannot be translated fails its call, and gets no note. */
export function stepNotes(current: () => TestLanguage | undefined): StepNotes {
  const forTitle = (shown: string, language: TestLanguage): string => {
    const queries = queriesIn(shown).filter((query) => !isInPageLanguage(query, language));
    return queries.length ? locatorNote(queries, language.translator()) : '';
  };
  return {
    forTitle: (shown) => (current() && attempt(() => forTitle(shown, current()!))) ?? '',
    forValue: (expected, values) => current() && attempt(() => valueLine(expected, values, current()!.translator())),
  };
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
