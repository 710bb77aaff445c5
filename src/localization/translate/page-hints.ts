// Explains a failed locator or assertion by the language that the page shows its text in.
import type { Page } from '@playwright/test';
import { attempt } from '../../messages/base/errors';
import type { Catalog } from '../../messages/look-up/catalog';
import { textsOf } from '../../playwright/call-texts';
import type { Call } from '../../playwright/intercepted-calls';
import type { TextQuery } from '../../playwright/text-query';
import { visibleTexts } from '../page/visible-texts';
import { readsAs } from '../recognize/languages';
import type { NamedMessage } from './named-messages';
import { quoteText, withKey } from './notes';
import { translatorFor } from './translator';
import { HOLE } from './variants';

export interface Languages {
  original: Catalog;
  translated: Catalog;
  /** Whether `writtenIn` translates the call's texts. */
  isTranslating: boolean;
}

export async function languageHints(call: Call, page: Page, languages: Languages): Promise<string[]> {
  const { original, translated, isTranslating } = languages;
  if (readsAs(original.locale, translated.locale)) return [];
  const { queries, untranslated } = textsOf(call);
  const wanted = queries.filter(({ negated }) => !negated);
  if (!wanted.length && !untranslated.length) return [];
  const texts = await visibleTexts(page);

  /** What the page shows in place of a query's text, if it does not show that text itself. */
  const shownFor = (query: TextQuery, from: Catalog, to: Catalog): [text: string, NamedMessage] | undefined => {
    if (texts.some((text) => acceptsAsWritten(query, text))) return undefined;
    const translator = translatorFor(from, to);
    const [replacement, named = []] =
      attempt(() => [translator.translate(query).replacement, translator.named(query)] as const) ?? [];
    const [text] = texts.filter((one) => replacement?.regExp.test(one)).sort((a, b) => a.length - b.length);
    const message = named.find(({ translation }) => text?.includes(translation)) ?? named[0];
    return text && message ? [text, message] : undefined;
  };
  const translationHint = (query: TextQuery, fix: string): string[] => {
    const found = shownFor(query, original, translated);
    if (!found) return [];
    return [`The page shows ${withKey(...found)}, which is ${quoteText(query.text)} in ${translated.locale}. ${fix}`];
  };
  const originalHint = (query: TextQuery): string[] => {
    const found = shownFor(query, translated, original);
    if (!found) return [];
    const fix = `Check that the application is in ${translated.locale}, and that it has this translation.`;
    return [
      `The page shows ${withKey(...found)}, which is the ${original.locale} original of ${quoteText(query.text)}. ${fix}`,
    ];
  };

  const pluralHint = (query: TextQuery): string[] => {
    const numbers = typeof query.text === 'string' && query.text.match(/\d+/g);
    if (!numbers || texts.some((one) => acceptsAsWritten(query, one)) || shownFor(query, original, translated))
      return [];
    const forms = translatorFor(original, translated).pluralForms(query);
    const shown = texts.find((one) =>
      numbers.some((number) => forms.some((form) => one.includes(form.replaceAll(HOLE, number)))),
    );
    if (!shown) return [];
    return [
      `The page shows ${quoteText(shown)}, which has another plural form than ${translated.locale} ` +
        'asks for. Correct the application, or give its own rule in the "pluralRule" option of "messages".',
    ];
  };

  const setOption = `Set localization.writtenIn to '${original.locale}', and the suite's texts are translated.`;
  const inQuotes = (text: string): TextQuery => ({
    text,
    part: 'any',
    ignoreCase: false,
    target: 'name',
    negated: false,
  });
  const leaveXPath = (text: string): string =>
    `XPath is never translated. Nor is [value] in CSS. Use a locator such as getByText(${quoteText(text)})${isTranslating ? '' : ', and set localization.writtenIn'}.`;
  return [
    ...wanted.flatMap((query) => {
      const hints = isTranslating ? pluralHint(query) : translationHint(query, setOption);
      const isTranslated = isTranslating && attempt(() => translatorFor(original, translated).named(query).length);
      return hints.length || isTranslated ? hints : originalHint(query);
    }),
    ...untranslated.flatMap((text) => translationHint(inQuotes(text), leaveXPath(text))),
  ].map((hint) => `Localization: ${hint}`);
}

function acceptsAsWritten({ text: wanted, part, ignoreCase }: TextQuery, text: string): boolean {
  if (typeof wanted !== 'string') return text.search(wanted) !== -1;
  const [a, b] = [text, wanted.trim()].map((one) => (ignoreCase ? one.toLowerCase() : one));
  return part === 'whole' ? a === b : a!.includes(b!);
}
