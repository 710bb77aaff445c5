import {
  TYPE,
  type MessageFormatElement,
  type PluralElement,
  type SelectElement,
} from '@formatjs/icu-messageformat-parser';
import { IntlMessageFormat, type Formatters } from 'intl-messageformat';
import type { Entry } from '../../bundles/bundle';
import { settingId, type IntlFormat, type Setting } from '../../base/locales';
import { textInNode } from '../../locale-data/intl';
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

const pluralRulesOf = memoize((locale: string, type?: Intl.PluralRuleType) => new Intl.PluralRules(locale, { type }));

function formattersFor({ locale, timeZone, localeData }: Setting): Formatters {
  // The library calls nothing but `format`.
  const formatter = (format: IntlFormat): never =>
    ({ format: (value: unknown) => localeData?.write(format, value) ?? textInNode(format, value) }) as never;
  return {
    getNumberFormat: (_, options = {}) => formatter({ type: 'NumberFormat', locale, options }),
    getDateTimeFormat: (_, options) => formatter({ type: 'DateTimeFormat', locale, options: { timeZone, ...options } }),
    getPluralRules: (_, options) => pluralRulesOf(locale, options?.type),
  };
}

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

function writer(elements: MessageFormatElement[], setting: Setting): (values: Values) => string {
  const format = new IntlMessageFormat(elements, setting.locale, undefined, { formatters: formattersFor(setting) });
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
    const style = `icu ${settingId(setting)} ${JSON.stringify({ ...element, value: '' })}`;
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

function poundPart({ value: name, offset }: PluralElement, value: unknown, setting: Setting): Part {
  const write = (count: unknown): string =>
    formattersFor(setting)
      .getNumberFormat()
      .format(Number(count) - offset);
  return isOpen(value)
    ? openHole(name, value, { kind: 'number', style: `icu ${settingId(setting)} # ${offset}`, write, offset })
    : write(value);
}
