// A date, time span or number as the original language writes it: "October 14, 2030" on a German page.
import { isPseudoLocale } from '../../messages/base/locales';
import { memoize } from '../../messages/base/memoize';
import type { Entry } from '../../messages/bundles/bundle';
import { groupBy } from '../../model/collections';
import type { Spot } from '../page/texts';
import { isWrong } from '../recognize/recognizer';
import type { RecognizedText } from '../recognize/splitter';
import { type ValueFormat, valueFormatsOf } from '../recognize/value-formats';
import type { Rule, RuleContext } from './rule';

// A value beside a word may be part of what a user wrote: "see you in 3 days". One beside a mark may be part of an
// address, a version or an id. But a number may have its unit, and a date a word before its time.
const BEFORE = String.raw`(?<!\p{L} ?|[\d_/#@=]|[\p{L}\d][.,:-])`;
const NO_FIGURE = String.raw`(?![\d_/@]|[.,:-]\d|[.-]\p{L})`;
const NO_WORD = String.raw`(?!\p{L}| (?!\p{L}{1,3} \d)\p{L})`;

const patternsOf = memoize((locale: string) => {
  const formats = valueFormatsOf(locale).map((format) => {
    const source = `${BEFORE}${format.source}${NO_FIGURE}${format.kind === 'number' ? '' : NO_WORD}`;
    return { ...format, pattern: new RegExp(source, 'iu') };
  });
  return { formats, any: new RegExp(formats.map(({ source }) => source).join('|'), 'iu') };
});

export const format: Rule = {
  title: "Another language's format",
  defaultLevel: 'report',
  canCheck: ({ locale, originalLocale }) => locale !== originalLocale && !isPseudoLocale(locale),
  onPage(texts, context) {
    const found = texts.flatMap((text) => foreignValueIn(text, context) ?? []);
    // A table's thousand dates are one fault, and so is a date that changes each day.
    return [...groupBy(found, ({ format, entry }) => `${format.name} ${entry?.key}`).values()].map((group) => {
      const { value, format, entry, example } = group[0]!;
      return {
        text: value,
        spots: group.map(({ spot }) => spot),
        entry,
        [entry ? 'detail' : 'stableText']: format.name,
        explanation: `That is how ${context.originalLocale} writes a ${format.kind}, and ${context.locale} writes one like "${example}".`,
        advice: "A developer must format it in the user's language",
      };
    });
  },
};

interface ForeignValue {
  value: string;
  format: ValueFormat;
  /** How the page's locale writes such a value. */
  example: string;
  /** The message whose argument it is. */
  entry?: Entry;
  spot: Spot;
}

function foreignValueIn(recognized: RecognizedText, { locale, originalLocale }: RuleContext): ForeignValue | undefined {
  const { text, whole = text, match, entry, element, attribute } = recognized;
  if (!/\d/.test(whole) || isWrong(recognized)) return undefined;
  const original = patternsOf(originalLocale);
  if (!original.any.test(whole)) return undefined;

  for (const candidate of [...(match?.args ?? []), whole]) {
    const values = original.formats
      .flatMap((format) => format.pattern.exec(candidate)?.map((value) => ({ value, format })) ?? [])
      .sort((a, b) => b.value.length - a.value.length);
    for (const { value, format } of values) {
      const own = patternsOf(locale).formats.filter(({ kind }) => kind === format.kind);
      const mayBeRight = own.some(({ pattern }) => pattern.exec(candidate)?.[0].includes(value));
      // What a translator has written is meant as it stands.
      if (!own.length || mayBeRight || entry?.text.includes(value)) continue;
      const example = (own.find(({ hasOnlyFigures }) => hasOnlyFigures === format.hasOnlyFigures) ?? own[0]!).example;
      return { value, format, example, entry: candidate === whole ? undefined : entry, spot: { element, attribute } };
    }
  }
  return undefined;
}
