import type { TextPart } from './intl';

/** The same value in the same format, as Node writes it and as the other locale data do. */
export type Example = [inNode: TextPart[], inOther: TextPart[]];

/** Gives the other text for Node's, or `undefined` if no example was like it. */
export type Conversion = (inNode: TextPart[]) => string | undefined;

/**
 * Learns from examples how other locale data differ from Node's in one format. They may order the parts in another way,
 * put other text between them, and have other names, such as "오후" for "PM". If that does not explain every example,
 * as with a 24-hour clock for a 12-hour one, there is no conversion.
 */
export function learnConversion(examples: Example[]): Conversion | undefined {
  const layouts = new Map(examples.map(([inNode, inOther]) => [layoutOf(inNode), inOther]));
  const pairs = examples.flatMap(([inNode, inOther]) =>
    inOther.map(({ type, value }, at) => ({ type, from: counterpart(inOther, at, inNode), to: value })),
  );
  const names = new Map(pairs.map(({ type, from, to }) => [`${type} ${from}`, to]));
  const renamedTypes = new Set(pairs.filter(({ from, to }) => from !== to).map(({ type }) => type));

  const convert: Conversion = (inNode) => {
    const values = layouts.get(layoutOf(inNode))?.map(({ type, value }, at, layout) => {
      if (type === 'literal') return value;
      const own = counterpart(layout, at, inNode);
      // Digits mean the same everywhere, but a name that no example had may differ.
      return !renamedTypes.has(type) && /^\p{Nd}+$/u.test(own ?? '') ? own : names.get(`${type} ${own}`);
    });
    return values?.includes(undefined) ? undefined : values?.join('');
  };
  return examples.every(([inNode, inOther]) => convert(inNode) === textOf(inOther)) ? convert : undefined;
}

export function textOf(parts: TextPart[]): string {
  return parts.map(({ value }) => value).join('');
}

/** Equal for texts that have the same kinds of parts, with the same text between them. */
function layoutOf(parts: TextPart[]): string {
  return JSON.stringify(parts.map(({ type, value }) => (type === 'literal' ? [value] : type)));
}

/** For the second group of digits in one text, the second in another. */
function counterpart(parts: TextPart[], at: number, others: TextPart[]): string | undefined {
  const isSameType = ({ type }: TextPart): boolean => type === parts[at]!.type;
  return others.filter(isSameType)[parts.slice(0, at).filter(isSameType).length]?.value;
}
