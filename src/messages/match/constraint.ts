import { types } from 'node:util';

/** `expect.any(Number)` and its like, in the form that Playwright shares with Jest. */
interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
  toString(): string;
  toAsymmetricMatcher?(): string;
  sample?: unknown;
  inverse?: boolean;
}

/** What stands in for an argument whose value is not given. */
export type Wanted = undefined | RegExp | AsymmetricMatcher;

/** What an open argument must satisfy beyond the look of its format. */
export interface Constraint {
  /** For failure messages. */
  label: string;
  /** `value` gives the number that the text spells, if it spells one. */
  accepts(text: string, value?: () => unknown): boolean;
  /** The same test on the whole text, where a RegExp can express it. */
  regExp?: RegExp;
}

export function isOpen(value: unknown): value is Wanted {
  if (value === undefined) return true;
  if (typeof value !== 'object' || value === null) return false;
  return types.isRegExp(value) || typeof (value as AsymmetricMatcher).asymmetricMatch === 'function';
}

function typeWanted(wanted: Wanted): string | undefined {
  if (!wanted || types.isRegExp(wanted)) return undefined;
  if (wanted.toString() === 'Anything') return 'String';
  return wanted.toString() === 'Any' ? (wanted.sample as { name?: string }).name : undefined;
}

/** Text has no types, so `expect.any(Number)` asks for what a number looks like in that place. */
export function kindWanted(wanted: Wanted): 'number' | 'date' | undefined {
  const type = typeWanted(wanted);
  return type === 'Number' || type === 'BigInt' ? 'number' : type === 'Date' ? 'date' : undefined;
}

export function constraintOf(wanted: Wanted): Constraint | undefined {
  if (!wanted || kindWanted(wanted) || typeWanted(wanted) === 'String') return undefined;
  if (types.isRegExp(wanted)) return wholeText(wanted, String(wanted));
  const label = wanted.toAsymmetricMatcher?.() ?? wanted.toString();
  if (typeWanted(wanted) === 'Boolean') return wholeText(/true|false/, label);
  if (/^String(Not)?(Containing|Matching)$/.test(wanted.toString())) {
    return { label, accepts: (text) => wanted.asymmetricMatch(text), regExp: searchAsRegExp(wanted) };
  }
  if (wanted.toString().endsWith('CloseTo')) return { label, accepts: (_, value) => wanted.asymmetricMatch(value?.()) };
  // A custom matcher may be meant for the text or for the number. Its negation must hold for both.
  const accepts = (text: string, value?: () => unknown): boolean =>
    [text, value?.() ?? text][wanted.inverse ? 'every' : 'some']((reading) => wanted.asymmetricMatch(reading));
  return { label, accepts };
}

function wholeText(regExp: RegExp, label: string): Constraint {
  const anchored = new RegExp(`(?<![^])(?:${regExp.source})(?![^])`, `${regExp.flags.replace(/[gy]/g, '')}y`);
  const accepts = (text: string): boolean => {
    anchored.lastIndex = 0;
    return anchored.test(text);
  };
  return { label, accepts, regExp };
}

function searchAsRegExp({ sample, inverse }: AsymmetricMatcher): RegExp | undefined {
  if (inverse) return undefined;
  if (!types.isRegExp(sample)) return new RegExp(`[^]*${escapeRegExp(String(sample))}[^]*`);
  return new RegExp(`[^]*?(?:${sample.source})[^]*`, sample.flags);
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
