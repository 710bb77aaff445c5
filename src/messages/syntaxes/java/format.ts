import { types } from 'node:util';
import { obtain } from '../../../model/collections';
import { preview } from '../../../input/rules';
import { choose, type Choice } from './choice';
import { patternDateFormatter, styledDateFormatter } from './date-format';
import type { Setting } from '../../base/locales';
import { numberFormatter, type NumberFormatter } from './number-format';
import { parseJavaPattern, type Placeholder } from './parse';

export type JavaFormatter = (args: readonly unknown[]) => string;

/** Compiles a pattern to a function that does what `new MessageFormat(pattern, locale).format(args)` does. */
export function javaFormatter(pattern: string, setting: Setting): JavaFormatter {
  const parts = parseJavaPattern(pattern).parts.map((part) =>
    typeof part === 'string' ? part : placeholderFormatter(part, setting),
  );
  return (args) => {
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : part(args);
    return text;
  };
}

function placeholderFormatter(placeholder: Placeholder, setting: Setting): JavaFormatter {
  const { index, format } = placeholder;
  const write =
    format.type === 'choice'
      ? choiceFormatter(placeholder, format.choices, setting)
      : valueFormatter(placeholder, setting);
  return (args) => {
    const value = args[index];
    if (value === undefined) return `{${index}}`;
    return value === null ? 'null' : write(value, args);
  };
}

/** Java reads a branch as a pattern of its own only if it holds a brace. */
export function isPattern({ text }: Choice): boolean {
  return text.includes('{');
}

function choiceFormatter(
  placeholder: Placeholder,
  choices: Choice[],
  setting: Setting,
): (value: unknown, args: readonly unknown[]) => string {
  const compiled = new Map<Choice, JavaFormatter>();
  return (value, args) => {
    const choice = choose(choices, Number(asNumber(value, placeholder)));
    if (!isPattern(choice)) return choice.text;
    return obtain(compiled, choice, () => javaFormatter(choice.text, setting))(args);
  };
}

/** Writes the value of a placeholder that is not a choice. */
export function valueFormatter(placeholder: Placeholder, setting: Setting): (value: unknown) => string {
  const { format } = placeholder;
  if (format.type === 'number') {
    const write = numberFormatter(format.style, setting.locale);
    return (value) => write(asNumber(value, placeholder));
  }
  if (format.type === 'date' || format.type === 'time') {
    const write =
      typeof format.style === 'string'
        ? styledDateFormatter({ [`${format.type}Style`]: format.style }, setting)
        : patternDateFormatter(format.style, setting);
    return (value) => write(asDate(value, placeholder));
  }
  let writeNumber: NumberFormatter | undefined;
  const writeDate = styledDateFormatter({ dateStyle: 'short', timeStyle: 'short' }, setting);
  return (value) => {
    if (typeof value === 'string') return value;
    if (isNumeric(value)) return (writeNumber ??= numberFormatter('default', setting.locale))(value);
    return types.isDate(value) ? writeDate(asDate(value, placeholder)) : javaString(value);
  };
}

/** An array stands for a List. */
function javaString(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(javaString).join(', ')}]` : String(value);
}

function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function asNumber(value: unknown, placeholder: Placeholder): number | bigint {
  if (isNumeric(value)) return value;
  throw wrongType(value, 'a number', placeholder);
}

function asDate(value: unknown, placeholder: Placeholder): Date {
  const date = isNumeric(value) ? new Date(Number(value)) : value;
  if (types.isDate(date) && !Number.isNaN(date.getTime())) return date;
  throw wrongType(value, 'a valid Date', placeholder);
}

function wrongType(value: unknown, expected: string, { index, source }: Placeholder): TypeError {
  return new TypeError(`Argument ${index} must be ${expected} for {${source}}, but is ${preview(value)}.`);
}
