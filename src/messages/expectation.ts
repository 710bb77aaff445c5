import { didYouMean } from '../input/nearest';
import { contentOf, type Entry } from './bundle';
import { locate, type Catalog } from './catalog';
import { attempt } from './errors';
import { compare, matchesEveryText, type Comparison } from './match/comparison';
import { valueShown } from './match/evidence';
import { toRegExp } from './match/regexp';
import { inferNumbers, openParts, type Part } from './match/template';
import type { Message } from './message';
import type { MessageArgs, ParsedArgs } from './types';

/** Mistaken for arguments when the arguments before them are left out. */
const MATCHER_OPTIONS = ['locale', 'timeout', 'useInnerText', 'type', 'cause'];

/** A message with arguments that may be open, ready to be compared with texts. */
export class Expectation {
  readonly parts: Part[];
  readonly entry: Entry;
  private readonly message: Message;
  private readonly unused: string[];

  /** Throws for an unknown key or a malformed pattern. */
  constructor(
    readonly catalog: Catalog,
    readonly key: string,
    readonly args?: MessageArgs,
    readonly comparison: Comparison = 'exact',
  ) {
    this.message = catalog.message(key, args);
    const { parts, entry, unused } = this.locating(() => this.message.template(args));
    [this.parts, this.entry, this.unused] = [inferNumbers(parts), entry, unused];
  }

  get matchesEveryText(): boolean {
    return matchesEveryText(this.parts, this.comparison);
  }

  /** Throws if a match would say less than its author thinks. */
  assertMeaningful(): this {
    return this.locating(() => {
      this.assertArgumentsUsed();
      if (!this.matchesEveryText) return this;
      throw new Error('With its arguments open it accepts any text. Give them values, or a RegExp that can fail.');
    });
  }

  matches(text: string, comparison = this.comparison): boolean {
    return this.locating(() => compare(this.parts, text, comparison)) !== undefined;
  }

  parse(text: string): ParsedArgs | undefined {
    const findings = this.locating(() => compare(this.parts, text, this.comparison));
    if (!findings) return undefined;
    const names = new Set(openParts(this.parts).map(({ name }) => name));
    const values = [...names].flatMap((name) => {
      const value = findings.has(name) ? valueShown(findings.get(name)!) : undefined;
      return value === undefined ? [] : [[name, value] as const];
    });
    const named = Object.fromEntries(values);
    return (this.message.positional ? Array.from(Object.assign([], named)) : named) as ParsedArgs;
  }

  toRegExp(): RegExp {
    return this.locating(() => toRegExp(this.parts));
  }

  /** A misspelt name leaves the real argument open, and so would let any value pass. */
  private assertArgumentsUsed(): void {
    const given = Object.keys(this.args ?? {});
    const leftOut = openParts(this.parts).flatMap(({ name }) => (given.includes(name) ? [] : name));
    const suspects = this.unused.filter((name) => leftOut.length || MATCHER_OPTIONS.includes(name));
    const stray = suspects.find((name) => !this.anyTranslationUses(name));
    if (stray === undefined) return;
    const hint = MATCHER_OPTIONS.includes(stray)
      ? ' Options go after the arguments.'
      : didYouMean(stray, leftOut) || ` Left open: ${[...new Set(leftOut)].join(', ')}.`;
    throw new Error(`It has no argument "${stray}".${hint}`);
  }

  /** Another language, or another plural form, may need an argument that this one does without. */
  private anyTranslationUses(name: string): boolean {
    const { bundle, key } = this.entry;
    const family = this.key.endsWith(key) ? key : this.key.replace(`${bundle.name}:`, '');
    const definitions = bundle.files.flatMap(
      (file) => attempt(() => [...contentOf(file, bundle).definitions.values()]) ?? [],
    );
    const own = definitions.filter((other) => other.key === family || other.key.startsWith(`${family}_`));
    return own.some(({ text }) => [...text.matchAll(/\{-?\s*([^\s{},.]+)/g)].some(([, used]) => used === name));
  }

  private locating<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw locate(error, this.key, this.message);
    }
  }
}
