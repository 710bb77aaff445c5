import {
  TYPE,
  type MessageFormatElement,
  type PluralElement,
  type SelectElement,
} from '@formatjs/icu-messageformat-parser';
import { IntlMessageFormat, type Formatters } from 'intl-messageformat';
import type { Entry } from '../../bundles/bundle';
import type { Setting } from '../../base/locales';
import { isOpen } from '../../match/constraint';
import { openHole, type Part, type ValueKind } from '../../match/template';
import { memoize } from '../../base/memoize';
import type { Message } from '../compiled';
import { ownValues, type Values } from '../writer';
import { icuArguments, parseIcu } from './parse';

type Selector = PluralElement | SelectElement;

const KINDS: Partial<Record<TYPE, ValueKind>> = { [TYPE.number]: 'number', [TYPE.date]: 'date', [TYPE.time]: 'date' };

/** Stands for every value of a select that has no branch of its own. */
const ANY_OTHER = Symbol('other');

const formattersFor = memoize((locale: string, timeZone?: string): Formatters => {
  const cached = <Options, Format>(
    create: (options: Options) => Format,
  ): ((_: unknown, options?: Options) => Format) => {
    const byJson = memoize((json: string) => create(JSON.parse(json) as Options));
    return (_, options) => byJson(JSON.stringify(options ?? {}));
  };
  return {
    getNumberFormat: cached((options: object) => new Intl.NumberFormat(locale, options)),
    getDateTimeFormat: cached((options: object) => new Intl.DateTimeFormat(locale, { timeZone, ...options })),
    getPluralRules: cached((options: object) => new Intl.PluralRules(locale, options)),
  };
});

export function icuMessage(entry: Entry, setting: Setting, requiresOther = true): Message {
  const text = entry.bundle.source.toIcu?.(entry.text) ?? entry.text;
  let parsed: MessageFormatElement[] | undefined;
  const elements = (): MessageFormatElement[] => (parsed ??= parseIcu(text, setting.locale, requiresOther));
  let write: ((values: Values) => string) | undefined;
  return {
    entry,
    positional: false,
    format(args) {
      const [values, { missingArgument }] = [ownValues(args), entry.bundle.source];
      if (missingArgument !== undefined) for (const name of icuArguments(elements())) values[name] ??= missingArgument;
      return (write ??= writer(elements(), setting))(values);
    },
    template(args) {
      const [values, names] = [ownValues(args), icuArguments(elements())];
      const unused = Object.keys(values).filter((name) => !names.includes(name));
      return { entry, unused, parts: toParts(elements(), values, setting) };
    },
  };
}

function writer(elements: MessageFormatElement[], { locale, timeZone }: Setting): (values: Values) => string {
  const format = new IntlMessageFormat(elements, locale, undefined, { formatters: formattersFor(locale, timeZone) });
  return (values) => {
    try {
      return [format.format<unknown>(values)].flat().map(String).join('');
    } catch (error) {
      const name = /variable "(.*?)" was not provided/.exec(String(error))?.[1];
      throw name ? new Error(`Give it the argument "${name}".`) : error;
    }
  };
}

/** `pound` is what `#` stands for in the plural around these elements. */
function toParts(elements: MessageFormatElement[], values: Values, setting: Setting, pound: Part = ''): Part[] {
  return elements.flatMap((element): Part | Part[] => {
    if (element.type === TYPE.literal) return element.value;
    if (element.type === TYPE.pound) return pound;
    if ('options' in element) return selectorParts(element, values, setting);
    const [name, value] = [element.value, values[element.value]];
    const write = writer([element], setting);
    if (!isOpen(value)) return write(values);
    const style = `icu ${setting.locale} ${setting.timeZone} ${JSON.stringify({ ...element, value: '' })}`;
    return openHole(name, value, { kind: KINDS[element.type] ?? 'any', style, write: (one) => write({ [name]: one }) });
  });
}

function selectorParts(element: Selector, values: Values, setting: Setting): Part[] {
  const [name, value] = [element.value, values[element.value]];
  const select = branchSelector(element, setting);
  const pound = element.type === TYPE.plural ? poundPart(element, value, setting) : '';
  const partsOf = (label: string): Part[] => toParts(element.options[label]!.value, values, setting, pound);
  if (!isOpen(value)) return partsOf(select(value));
  const labels = Object.keys(element.options);
  const branches = labels.map((label) => ({ parts: partsOf(label), holds: (one: unknown) => select(one) === label }));
  return [{ name, wanted: value, numeric: element.type === TYPE.plural, branches, samples: samplesOf(element) }];
}

function samplesOf({ type, options }: Selector): unknown[] {
  const labels = Object.keys(options);
  if (type === TYPE.select) return [...labels, ANY_OTHER];
  return labels.filter((label) => label.startsWith('=')).map((label) => Number(label.slice(1)));
}

/** Asks the library which branch it takes, by giving each branch its own label as text. */
function branchSelector(element: Selector, setting: Setting): (value: unknown) => string {
  const labelled = Object.keys(element.options).map((label) => [
    label,
    { value: [{ type: TYPE.literal, value: label }] },
  ]);
  const options = Object.setPrototypeOf(Object.fromEntries(labelled), null) as Selector['options'];
  const write = writer([{ ...element, options }], setting);
  return (value) => write({ [element.value]: typeof value === 'bigint' ? Number(value) : value });
}

function poundPart({ value: name, offset }: PluralElement, value: unknown, { locale, timeZone }: Setting): Part {
  const write = (count: unknown): string =>
    formattersFor(locale, timeZone)
      .getNumberFormat(locale)
      .format(Number(count) - offset);
  return isOpen(value)
    ? openHole(name, value, { kind: 'number', style: `icu ${locale} # ${offset}`, write, offset })
    : write(value);
}
