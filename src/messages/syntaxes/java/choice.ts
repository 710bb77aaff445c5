import { PatternError } from '../../base/errors';

/** One branch of a `choice`. It holds from `limit` up to the limit of the next. */
export interface Choice {
  limit: number;
  text: string;
}

const LIMIT = /^[\0- ]*([+-]?(?:Infinity|NaN|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?))(?:(?<=[\d.])[dDfF])?[\0- ]*$/;

/** Parses a pattern of `java.text.ChoiceFormat`, such as `0#none|1#one|1<many`. */
export function parseChoice(pattern: string): Choice[] {
  const choices: Choice[] = [];
  let limit = 0;
  let limitText = '';
  let text: string | undefined;
  let quoted = false;
  for (const [token] of pattern.matchAll(/''|[^]/g)) {
    if (token === "'") {
      quoted = !quoted;
    } else if (!quoted && '#<≤'.includes(token)) {
      limit = parseLimit(limitText, token, choices.at(-1));
      [limitText, text] = ['', ''];
    } else if (!quoted && token === '|') {
      choices.push({ limit, text: text ?? '' });
      text = undefined;
    } else if (text === undefined) {
      limitText += token[0];
    } else {
      text += token[0];
    }
  }
  return text === undefined ? choices : [...choices, { limit, text }];
}

function parseLimit(text: string, relation: string, previous: Choice | undefined): number {
  const number = /^-?∞$/.test(text) ? text.replace('∞', 'Infinity') : LIMIT.exec(text)?.[1];
  if (number === undefined) {
    const found = text ? `"${text}"` : 'nothing';
    throw new PatternError(
      `A choice needs a number before "${relation}", but has ${found}. As text, write '${relation}'.`,
    );
  }
  const limit = relation === '<' ? adjacent(Number(number), 1) : Number(number);
  if (previous && limit <= previous.limit) {
    throw new PatternError(`The choice limit "${text}${relation}" is not above the one before. Sort the limits.`);
  }
  return limit;
}

/** The nearest double above or below a value. */
export function adjacent(value: number, direction: 1 | -1): number {
  if (!Number.isFinite(value)) return value;
  if (value === 0) return direction * Number.MIN_VALUE;
  const bits = new BigInt64Array(Float64Array.of(value).buffer);
  bits[0]! += BigInt(direction * Math.sign(value));
  return new Float64Array(bits.buffer)[0]!;
}

/** Throws for the choice without branches, which Java accepts until it has to choose. */
export function assertBranches(choices: Choice[]): void {
  if (!choices.length) throw new PatternError('A choice has no branch. Write it as {0,choice,0#none|1#one|1<many}.');
}

/** The branch for a value. The first also takes everything below its limit. */
export function choose(choices: Choice[], value: number): Choice {
  assertBranches(choices);
  const beyond = choices.findIndex(({ limit }) => !(value >= limit));
  return choices.at(beyond === -1 ? -1 : Math.max(beyond - 1, 0))!;
}
