import { didYouMean } from '../../input/nearest';
import type { Entry } from '../bundles/bundle';
import { locate, type Catalog, type Formatting } from '../look-up/catalog';
import { maskArguments } from '../markup/mask';
import { renderedReadings, type Markup } from '../markup/readings';
import { compare, matchesEveryText, type Comparison } from '../match/comparison';
import { isOpen } from '../match/constraint';
import { valueShown } from '../match/capture';
import { toRegExp } from '../match/regexp';
import type { FoundArguments } from '../match/search';
import { inferNumbers, openParts, type Part } from '../match/template';
import type { Message } from '../syntaxes/compiled';
import { standardText, withReplace } from '../syntaxes/i18next/options';
import { COUNT_NAMES, keyOf } from '../syntaxes/plural-keys';
import type { MessageArgs, ParsedArgs } from '../base/types';

/** The options of our matchers and of Playwright's, which users pass by mistake in the place of the arguments. */
const MATCHER_OPTIONS = 'locale markup timeout useInnerText type cause ignore hardCoded ignoreCase exact signal'.split(
  ' ',
);

const ANY_TEXT = 'With its arguments open it accepts any text. Give them values, or a RegExp that can fail.';

/** The names of the arguments, as deep as some placeholders go: `user.name` for `{ user: { name } }`. */
function pathsIn(args: object, placeholders: string[], prefix = ''): string[] {
  return Object.entries(args).flatMap(([field, value]: [string, unknown]) => {
    const path = prefix + field;
    if (placeholders.includes(path) || !placeholders.some((name) => name.startsWith(`${path}.`))) return path;
    if (value === undefined) return [];
    return value && typeof value === 'object' && !isOpen(value) ? pathsIn(value, placeholders, `${path}.`) : path;
  });
}

/** The names in the placeholders of some texts. For `user.name`, also `user`. */
function namesIn(forms: Entry[]): string[] {
  return forms
    .flatMap(({ text, bundle }) => [...standardText(text, bundle.source).matchAll(/(?:\{-?\s*|%[(<])([^\s{},:)>]+)/g)])
    .flatMap(([, name]) => [name!, name!.split('.')[0]!]);
}

/** A message with arguments that may be open, ready to be compared with texts. */
export class Expectation {
  /** The template that a failure shows. For an element it is the rendered one, unless `markup` says otherwise. */
  readonly parts: Part[];
  readonly entry: Entry;
  readonly markup: Markup | undefined;
  /** The template with its markup as text. */
  private readonly written: Part[];
  private readonly rendered: Part[][];
  /** Of the written and the rendered templates, those that `markup` allows. */
  private readonly templates: Part[][];
  private readonly message: Message;
  private readonly unused: string[];

  /** Throws for an unknown key or a malformed pattern. */
  constructor(
    readonly catalog: Catalog,
    readonly key: string,
    readonly args?: MessageArgs,
    readonly comparison: Comparison = 'exact',
    markup?: Markup,
  ) {
    this.message = catalog.message(key, args);
    const { parts, entry, unused } = this.locating(() => this.message.template(args));
    [this.written, this.entry, this.unused] = [inferNumbers(parts), entry, unused];
    this.markup = markup ?? entry.bundle.source.markup;
    const masked = (): Part[] => inferNumbers(this.message.template(maskArguments(args)).parts);
    this.rendered = this.markup === 'text' ? [] : this.locating(() => renderedReadings(this.written, masked));
    const [rendered = this.written] = this.rendered;
    const withFixedText = this.rendered.filter((template) => !matchesEveryText(template, comparison));
    this.templates = this.markup === 'rendered' ? [rendered] : [this.written, ...withFixedText];
    this.parts = this.templates[comparison === 'exact' ? 0 : 1] ?? this.templates[0]!;
  }

  inTimeZone(timeZone: string): Expectation {
    if (timeZone === this.catalog.timeZone) return this;
    return new Expectation(this.catalog.forTimeZone(timeZone), this.key, this.args, this.comparison, this.markup);
  }

  formattedWith(formatting: Formatting): Expectation {
    return new Expectation(this.catalog.formattedWith(formatting), this.key, this.args, this.comparison, this.markup);
  }

  get matchesEveryText(): boolean {
    return this.templates.some((template) => matchesEveryText(template, this.comparison));
  }

  /** Throws if the expectation would accept any text, or if a given argument has no effect. */
  assertMeaningful(): this {
    return this.locating(() => {
      this.assertArgumentsUsed();
      if (!this.matchesEveryText) return this;
      throw new Error(ANY_TEXT);
    });
  }

  matches(text: string, comparison = this.comparison): boolean {
    return this.find(text, comparison) !== undefined;
  }

  /** As `matches`, but throws if only a rendering that accepts any text could match, as that of `<b>{name}</b>`. */
  matchesOrRefuses(text: string): boolean {
    if (this.matches(text)) return true;
    const renderingAcceptsAnyText =
      this.comparison !== 'exact' && this.rendered.some((one) => matchesEveryText(one, this.comparison));
    if (!renderingAcceptsAnyText) return false;
    throw locate(new Error(`${ANY_TEXT} If its tags are shown, set markup: 'text'.`), this.key, this.message);
  }

  parse(text: string): ParsedArgs | undefined {
    const captures = this.find(text, this.comparison);
    if (!captures) return undefined;
    const names = new Set(openParts(this.written).map(({ name }) => name));
    const values = [...names].flatMap((name) => {
      const value = captures.has(name) ? valueShown(captures.get(name)!) : undefined;
      return value === undefined ? [] : [[name, value] as const];
    });
    const named = Object.fromEntries(values);
    return (this.message.positional ? Array.from(Object.assign([], named)) : named) as ParsedArgs;
  }

  toRegExp(): RegExp {
    const collapsed = this.templates.filter((template) => !matchesEveryText(template, 'collapsed'));
    return this.locating(() => toRegExp(this.templates[0]!, collapsed));
  }

  private find(text: string, comparison: Comparison): FoundArguments | undefined {
    return this.locating(() => {
      // An open argument would take in the tags around it, and hide that they were not rendered.
      if (!this.templates.includes(this.written) && compare(this.written, text, comparison)) return undefined;
      let captures: FoundArguments | undefined;
      for (const template of this.templates) captures ??= compare(template, text, comparison);
      return captures;
    });
  }

  /** A misspelt name leaves the real argument open, and so would let any value pass. */
  private assertArgumentsUsed(): void {
    const open = openParts(this.written).map(({ name }) => name);
    const given = pathsIn(withReplace(this.args ?? {}), open);
    const leftOut = open.filter((name) => !given.includes(name));
    const nested = given.filter((path) => leftOut.some((name) => name.startsWith(`${path.split('.')[0]}.`)));
    const doubtful = this.unused.filter((name) => leftOut.length || MATCHER_OPTIONS.includes(name));
    const isCount = (name: string): boolean => COUNT_NAMES.includes(name);
    const isPlural = (form: Entry): boolean => keyOf(form) !== form.key || form.text.includes('|');
    const isTaken = (name: string): boolean =>
      open.includes(name) ||
      this.catalog
        .formsOf(this.entry)
        .some((forms) => namesIn(forms).includes(name) || (isCount(name) && forms.some(isPlural)));
    const unknown =
      doubtful.find((name) => (isCount(name) && leftOut.some(isCount)) || !isTaken(name)) ??
      nested.find((path) => !path.includes('.') || !isTaken(path));
    if (unknown === undefined) return this.assertNotRenamed(given, leftOut);
    const hint = MATCHER_OPTIONS.includes(unknown)
      ? ' Options go after the arguments.'
      : didYouMean(unknown, leftOut) || ` Left open: ${[...new Set(leftOut)].join(', ')}.`;
    throw new Error(`It has no argument "${unknown}".${hint}`);
  }

  /** Throws if a translation has `{tee}` for `{tea}`, since the given `tea` would be ignored and `tee` left open. */
  private assertNotRenamed(given: string[], leftOut: string[]): void {
    const own = leftOut.length ? namesIn(this.catalog.formsOf(this.entry, [this.entry.file]).flat()) : [];
    for (const name of own.length ? given.filter((one) => !own.includes(one)) : []) {
      const others = this.catalog
        .formsOf(this.entry)
        .map(namesIn)
        .filter((names) => names.includes(name));
      const renamed = leftOut.find((one) => own.includes(one) && !others.some((names) => names.includes(one)));
      if (others.length && renamed)
        throw new Error(
          `It has "${renamed}" where other languages have "${name}". Correct the text, or give "${renamed}" too.`,
        );
    }
  }

  private locating<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw locate(error, this.key, this.message);
    }
  }
}
