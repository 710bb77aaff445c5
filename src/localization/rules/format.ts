// A date, time span or number as the original language writes it: "October 14, 2030" on a German page.
import { isPseudoLocale } from '../../messages/base/locales';
import type { Entry } from '../../messages/bundles/bundle';
import { groupBy, obtain } from '../../model/collections';
import type { PageTexts, Spot, ValueFormat } from '../page/texts';
import { isWrong } from '../recognize/recognizer';
import type { RecognizedText } from '../recognize/splitter';
import type { Rule } from './rule';

// A value beside a word may be part of what a user wrote: "see you in 3 days". One beside a mark may be part of an
// address, a version or an id. But a number may have its unit, and a date a word before its time.
const BEFORE = String.raw`(?<!\p{L} ?|[\d_/#@=]|[\p{L}\d][.,:’-])`;
const NO_FIGURE = String.raw`(?![\d_/@]|[.,:-]\d|[.-]\p{L})`;
const NO_WORD = String.raw`(?!\p{L}| (?!\p{L}{1,3} \d)\p{L})`;

interface Patterns {
  formats: (ValueFormat & { pattern: RegExp })[];
  /** Rules most texts out in one step. */
  any: RegExp;
}

const compiled = new WeakMap<ValueFormat[], Patterns>();

function patternsOf(formats: ValueFormat[]): Patterns {
  const patternOf = ({ source, kind }: ValueFormat): RegExp =>
    new RegExp(`${BEFORE}${source}${NO_FIGURE}${kind === 'number' ? '' : NO_WORD}`, 'iu');
  return obtain(compiled, formats, () => ({
    formats: formats.map((format) => ({ ...format, pattern: patternOf(format) })),
    any: new RegExp(formats.map(({ source }) => source).join('|'), 'iu'),
  }));
}

export const format: Rule = {
  title: "Another language's format",
  defaultLevel: 'report',
  canCheck: ({ locale, originalLocale }) => locale !== originalLocale && !isPseudoLocale(locale),
  onPage(texts, context) {
    const { formats, menuOptions } = context.page;
    // A menu may let the user choose among formats.
    const options = new Set(menuOptions);
    const outsideMenus = texts.filter(({ element }) => !options.has(element));
    const found = formats ? outsideMenus.flatMap((text) => foreignValueIn(text, formats) ?? []) : [];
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

function foreignValueIn(recognized: RecognizedText, formats: Required<PageTexts>['formats']): ForeignValue | undefined {
  const { text, whole = text, match, entry, element, attribute } = recognized;
  if (!/\d/.test(whole) || isWrong(recognized)) return undefined;
  const original = patternsOf(formats.original);
  if (!original.any.test(whole)) return undefined;

  for (const candidate of [...(match?.args ?? []), whole]) {
    const values = original.formats
      .flatMap((format) => format.pattern.exec(candidate)?.map((value) => ({ value, format })) ?? [])
      .sort((a, b) => b.value.length - a.value.length);
    for (const { value, format } of values) {
      const own = patternsOf(formats.own).formats.filter(({ kind }) => kind === format.kind);
      const mayBeRight = own.some(({ pattern }) => pattern.exec(candidate)?.[0].includes(value));
      // What a translator has written is meant as it stands.
      if (!own.length || mayBeRight || entry?.text.includes(value)) continue;
      const example = (own.find(({ hasOnlyFigures }) => hasOnlyFigures === format.hasOnlyFigures) ?? own[0]!).example;
      return { value, format, example, entry: candidate === whole ? undefined : entry, spot: { element, attribute } };
    }
  }
  return undefined;
}
