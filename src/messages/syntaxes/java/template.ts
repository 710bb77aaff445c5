import { isOpen } from '../../match/constraint';
import { openHole, type Branch, type Part } from '../../match/template';
import { adjacent, assertBranches, choose, type Choice } from './choice';
import type { Setting } from '../../base/locales';
import { asNumber, isPattern, valueFormatter } from './format';
import { parseJavaPattern, type Placeholder } from './parse';

const KINDS = { plain: 'any', number: 'number', date: 'date', time: 'date' } as const;

/** What a pattern can look like when some of its arguments are open. */
export function javaTemplate(pattern: string, args: readonly unknown[], setting: Setting): Part[] {
  const branchParts = (choice: Choice): Part[] =>
    isPattern(choice) ? javaTemplate(choice.text, args, setting) : [choice.text];

  const placeholderParts = (placeholder: Placeholder): Part[] => {
    const { index, format, source } = placeholder;
    const [name, value] = [String(index), args[index]];
    if (value === null) return ['null'];
    if (format.type !== 'choice') {
      const write = valueFormatter(placeholder, setting);
      if (!isOpen(value)) return [write(value)];
      const style = `java ${setting.locale} ${setting.timeZone} ${source.replace(/^[^,]*/, '')}`;
      return [openHole(name, value, { kind: KINDS[format.type], style, write })];
    }
    const { choices } = format;
    if (!isOpen(value)) return branchParts(choose(choices, Number(asNumber(value, placeholder))));
    assertBranches(choices);
    const branches = choices.map((choice): Branch => ({
      parts: branchParts(choice),
      holds: (number) => choose(choices, Number(number)) === choice,
    }));
    const samples = choices.flatMap(({ limit }) => [
      limit,
      adjacent(limit, -1),
      Math.ceil(limit),
      Math.ceil(limit) + 1,
    ]);
    return [{ name, wanted: value, numeric: true, branches, samples }];
  };

  return parseJavaPattern(pattern).parts.flatMap((part) => (typeof part === 'string' ? part : placeholderParts(part)));
}
