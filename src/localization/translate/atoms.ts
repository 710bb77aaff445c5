import { parseRegExpLiteral, type AST } from '@eslint-community/regexpp';
import { escapeRegExp } from '../../messages/match/constraint';
import { embed } from '../../messages/match/embed';
import { DROPPED, normalizeWhiteSpace, untranslatable, type TextQuery } from '../../playwright/text-query';
import { isInsideWord } from './characters';

/**
 * One step of a query. `open` is the text before or after a query that need not be the whole text. An `anchor` is its
 * opposite, `^` or `$`. A `check` takes no character, like `\b`. A `class` is anything else that a RegExp can ask for.
 */
export interface Atom {
  kind: 'character' | 'class' | 'check' | 'anchor' | 'open';
  /** For a RegExp without the `i` flag, with the quantifier. */
  source: string;
  character?: string;
  /** Sticky, for one turn of a `class` or a `check`. */
  regExp?: RegExp;
  /** Whether the source accepts more than the test's RegExp, which then cannot be sent as it is. */
  isWidened?: boolean;
  optional?: boolean;
  /** Any number of times, so it is optional too. */
  repeats?: boolean;
}

/** A query without alternatives. Its first and its last atom are each `open` or an `anchor`. */
export type Atoms = Atom[];

const OPEN: Atom = { kind: 'open', source: '', optional: true, repeats: true };
const MOST_ALTERNATIVES = 256;
/** A longer fixed repetition, such as that of a hash, is one atom. */
const MOST_COPIES = 8;

export function ignoresCase({ text, ignoreCase }: TextQuery): boolean {
  return typeof text === 'string' ? ignoreCase : text.ignoreCase;
}

/** A text is accepted if one of these accepts it. */
export function alternativesOf(query: TextQuery): Atoms[] {
  const { text } = query;
  if (typeof text === 'string') return [ofString(text, query)];
  return ofAlternatives(parseRegExpLiteral(text).pattern.alternatives, text).map((own) => {
    const atoms = query.negated ? own.map(widened) : own;
    const [first, last] = [atoms[0], atoms.length > 1 ? atoms.at(-1) : undefined];
    return [...(first?.source === '^' ? [] : [OPEN]), ...atoms, ...(last?.source === '$' ? [] : [OPEN])];
  });
}

function ofString(text: string, { part, ignoreCase, target }: TextQuery): Atoms {
  const isRaw = target === 'attribute';
  const padding = isRaw ? '' : `(?:\\s|${DROPPED})*`;
  const characters = [...(isRaw ? text : normalizeWhiteSpace(text))].map((char): Atom => {
    const atom = characterAtom(char, ignoreCase);
    return isRaw ? atom : { ...atom, source: char === ' ' ? `\\s${padding}` : `${atom.source}${DROPPED}*` };
  });
  return [
    part === 'whole' || part === 'start' ? { kind: 'anchor', source: `^${padding}` } : OPEN,
    ...characters,
    part === 'whole' || part === 'end' ? { kind: 'anchor', source: `${padding}$` } : OPEN,
  ];
}

function characterAtom(character: string, ignoreCase: boolean): Atom {
  const cases = ignoreCase ? [...new Set([character, character.toLowerCase(), character.toUpperCase()])] : [];
  const single = cases.filter(({ length }) => length === 1);
  return { kind: 'character', character, source: single.length > 1 ? `[${single.join('')}]` : escapeRegExp(character) };
}

function ofAlternatives(alternatives: AST.Alternative[], regExp: RegExp): Atoms[] {
  return alternatives.flatMap(({ elements }) =>
    product(
      elements.map((one) => ofElement(one, regExp)),
      regExp,
    ),
  );
}

function product(steps: Atoms[][], regExp: RegExp): Atoms[] {
  return steps.reduce<Atoms[]>(
    (starts, ends) => {
      if (starts.length * ends.length <= MOST_ALTERNATIVES) return starts.flatMap((a) => ends.map((b) => [...a, ...b]));
      throw untranslatable(regExp, 'it has too many alternatives. Split it into several locators or assertions.');
    },
    [[]],
  );
}

function ofElement(element: AST.Element, regExp: RegExp): Atoms[] {
  switch (element.type) {
    case 'Character':
      return [[characterAtom(String.fromCodePoint(element.value), regExp.ignoreCase)]];
    case 'Group':
    case 'CapturingGroup':
      return ofAlternatives(element.alternatives, regExp);
    case 'Quantifier':
      return ofQuantifier(element, regExp);
    case 'Backreference':
      throw untranslatable(regExp, 'it has a back-reference. Write the text that it stands for.');
    case 'Assertion':
      if (element.kind === 'start' || element.kind === 'end') return [[{ kind: 'anchor', source: element.raw }]];
      if ('alternatives' in element && namesLetter(element.raw)) throw refusal(element, regExp);
      return [[opaque('check', element, regExp)]];
    default:
      if (
        element.type === 'CharacterClass' &&
        element.negate &&
        namesLetter(element.raw) &&
        !/\w-\w/.test(element.raw)
      ) {
        throw refusal(element, regExp);
      }
      return [[opaque('class', element, regExp)]];
  }
}

function namesLetter(source: string): boolean {
  return /\p{L}/u.test(source.replace(/\\[pPu]\{.*?\}|\\u\w{4}|\\x\w\w|\\./g, ''));
}

/** Such a part would be compared with the translation of the next message, and not with its original. */
function refusal({ raw }: AST.Node, regExp: RegExp): Error {
  return untranslatable(
    regExp,
    `${raw} tests the letters beside a text. Name the text, with .not or hasNotText if it must be absent.`,
  );
}

/** Where a class such as `\w` stands for a message or a number, its translation may have any other character. */
function widened(atom: Atom): Atom {
  const accepts = (char: string): boolean => atom.kind === 'class' && new RegExp(atom.regExp!).test(char);
  if (!['e', 'E', ','].some(accepts) || accepts('語')) return atom;
  const [, once = '', quantifier = ''] = /^([^]*?)([*?]?)$/.exec(atom.source)!;
  return { ...atom, isWidened: true, source: `(?:${once}|[^\\x00-\\x7f])${quantifier}` };
}

function ofQuantifier(quantifier: AST.Quantifier, regExp: RegExp): Atoms[] {
  const { min, max, element } = quantifier;
  if (min > MOST_COPIES || (max > MOST_COPIES && max !== Infinity)) return [[opaque('class', quantifier, regExp)]];
  const [once, atom] = [ofElement(element, regExp), opaque('class', element, regExp)];
  const isGroup = element.type === 'Group' || element.type === 'CapturingGroup';
  const optional: Atoms[] = isGroup ? [...once, []] : [[{ ...atom, source: `${atom.source}?`, optional: true }]];
  const repeated: Atoms[] = [[{ ...atom, source: `${atom.source}*`, optional: true, repeats: true }]];
  const rest = max === Infinity ? [repeated] : Array<Atoms[]>(max - min).fill(optional);
  return product([...Array<Atoms[]>(min).fill(once), ...rest], regExp);
}

function opaque(kind: Atom['kind'], { raw }: AST.Node, { flags }: RegExp): Atom {
  const regExp = new RegExp(raw, `${flags.replace(/[dgy]/g, '')}y`);
  // embed() drops these anchors, since it is made for a RegExp that stands for an argument.
  const anchored = raw.replace(/\\[^]|\[(?:\\[^]|[^\]\\])*\]|(\^)|(\$)/g, (all, start?: string, end?: string) =>
    start ? '(?<![^])' : end ? '(?![^])' : all,
  );
  return { kind, regExp, source: embed(new RegExp(anchored, regExp.flags), false) };
}

/** The stretches of a query that are plain text. */
export function literalsOf(atoms: Atoms): string[] {
  const marked = atoms.map(({ character }) => character ?? '\0').join('');
  return marked
    .split('\0')
    .map((literal) => literal.trim())
    .filter(Boolean);
}

/** Whether a message may begin or end before the atom at this index. */
export function isWordEdge(atoms: Atoms, at: number): boolean {
  return !isInsideWord(atoms[at - 1]?.character, atoms[at]?.character);
}
