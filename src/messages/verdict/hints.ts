import { preview } from '../../input/rules';
import { contentOf, localeOf, type Entry } from '../bundles/bundle';
import { keyOf } from '../look-up/catalog';
import { filesOfEveryLanguage } from '../bundles/chain';
import { attempt, describePlace } from '../base/errors';
import { Expectation } from './expectation';
import { otherTimeZone } from './time-zones';
import { isSameLanguage } from '../base/locales';
import { fold } from '../match/comparison';
import { constraintOf, isOpen } from '../match/constraint';
import { describeParts, isFork, openParts, type Part } from '../match/template';
import { standardText, takesPluralRule } from '../syntaxes';
import type { MessageArgs } from '../base/types';
import { hex, quote } from '../base/quote';

/** Sentences on why a text is not the expected message. */
export function findHints(expected: Expectation, text: string, inBrowser?: Expectation): string[] {
  // The first that applies is the closest explanation, and spares the search through every key.
  const diagnoses = [otherMarkup, invisibleDifference, differentArguments, otherLanguage, otherKey];
  let diagnosis: string | undefined;
  for (const diagnose of diagnoses) {
    diagnosis ??= attempt(() => diagnose(expected, text));
    if (inBrowser && diagnose === differentArguments) diagnosis ??= attempt(() => diagnose(inBrowser, text));
  }
  return [diagnosis, guessedEncoding(expected.entry)].filter((hint) => hint !== undefined);
}

export function placeOf({ file, line }: Entry): string {
  return describePlace({ path: file.path, line });
}

function otherMarkup({ catalog, key, args, comparison, markup }: Expectation, text: string): string | undefined {
  if (!markup) return undefined;
  const other = new Expectation(catalog, key, args, comparison, markup === 'text' ? 'rendered' : 'text');
  if (other.matchesEveryText || !other.matches(text)) return undefined;
  return `The text is this message with its markup ${markup === 'text' ? 'rendered' : 'shown as text'}, but "markup" is '${markup}'.`;
}

function invisibleDifference(expected: Expectation, text: string): string | undefined {
  if (expected.comparison === 'contained' || !expected.matches(text, 'visible')) return undefined;
  const hint = 'The texts differ only in invisible characters (spaces, control characters or composed accents)';
  if (openParts(expected.parts).length) return `${hint}.`;
  const [wanted = [], found = []] = [describeParts(expected.parts), text].map((one) => [
    ...fold(one, expected.comparison),
  ]);
  const at = [...wanted, ''].findIndex((char, index) => char !== found[index]);
  const name = (char?: string): string => (char ? `U+${hex(char)}` : 'the end');
  return `${hint}: at character ${at + 1}, expected ${name(wanted[at])} and received ${name(found[at])}.`;
}

/** The same message with its values open. Arguments that select a variant of the key, such as `context`, stay. */
function opened({ catalog, key, args, comparison }: Expectation, locale?: string): Expectation {
  const { context, ordinal, formatParams } = (args ?? {}) as Record<string, unknown>;
  const selecting = Object.entries({ context, ordinal, formatParams }).filter(([, value]) => value !== undefined);
  const open = Array.isArray(args) ? args.map(() => undefined) : Object.fromEntries(selecting);
  return new Expectation(locale ? catalog.forLocale(locale) : catalog, key, open, comparison);
}

function differentArguments(expected: Expectation, text: string): string | undefined {
  const open = opened(expected);
  const found = open.matchesEveryText ? undefined : (open.parse(text) as Record<string, unknown> | undefined);
  if (!found) return undefined;
  const hasDate = openParts(open.parts).some((part) => !isFork(part) && part.kind === 'date');
  const zoneHint = hasDate ? otherTimeZone(expected, text) : undefined;
  if (zoneHint) return zoneHint;
  const { catalog, key, comparison } = expected;
  const given = Object.entries(expected.args ?? {}).filter(([, value]) => value !== undefined);
  const alone = (name: string, value: unknown): MessageArgs => ({ ...open.args, [name]: value });
  const wrong = given.filter(
    ([name, value]) => !new Expectation(catalog, key, alone(name, value), comparison).matches(text),
  );
  const details = wrong.map(([name, value]) => {
    const received = found[name] === undefined ? 'another value' : show(found[name]);
    return ` Argument ${name}: expected ${show(value)}, received ${received}.`;
  });
  return `The text is this message and differs only in an argument.${details.join('')}`;
}

function show(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (!isOpen(value)) return preview(value);
  return `all of it to match ${constraintOf(value)?.label ?? 'its type'}`;
}

function otherLanguage(expected: Expectation, text: string): string | undefined {
  const { catalog, entry } = expected;
  const { bundle } = entry;
  for (const locale of new Set(filesOfEveryLanguage(bundle).map((file) => localeOf(file, bundle)))) {
    const other = attempt(() => opened(expected, locale));
    if (!other || other.entry.file === entry.file || !hasFixedWords(other.parts) || !other.matches(text)) continue;
    const found = localeOf(other.entry.file, other.entry.bundle);
    const where = `this message in ${found} (${placeOf(other.entry)}), not in ${catalog.locale}`;
    if (isSameLanguage(found, catalog.locale)) return `The text is ${where}.`;
    if (isSameLanguage(found, bundle.source.fallbackLocale ?? 'en')) return `The text is untranslated: it is ${where}.`;
    return `The text is ${where}. If the application does not follow the browser's locale, set "messageLocale".`;
  }
  return undefined;
}

/** A template such as "{0}: {1}" fits too many texts to explain one. */
function hasFixedWords(parts: Part[]): boolean {
  return parts.some((part) => {
    if (typeof part === 'string') return /\p{L}/u.test(part);
    return isFork(part) && part.branches.some((branch) => hasFixedWords(branch.parts));
  });
}

function otherKey({ catalog, comparison, entry: own }: Expectation, text: string): string | undefined {
  const visible = fold(text, 'visible');
  const matching = [...catalog.entries()].flatMap(([name, entry]) => {
    // A plural's general form stands for the message, but is not always the one that was expected.
    const isOwn = entry.key === own.key && entry.bundle === own.bundle && keyOf(own) === own.key;
    if (isOwn || !mayHaveWritten(entry, visible)) return [];
    const other = attempt(() => new Expectation(catalog, name, undefined, comparison));
    return other && hasFixedWords(other.parts) && attempt(() => other.matches(text)) ? { name, other } : [];
  });
  const fixedLength = ({ parts }: Expectation): number =>
    parts.filter((part) => typeof part === 'string').join('').length;
  const [best] = matching.sort((a, b) => fixedLength(b.other) - fixedLength(a.other));
  if (!best) return undefined;
  const { entry } = best.other;
  if (keyOf(entry) === keyOf(own)) {
    const forms = matching.filter(({ other }) => other.entry.text === entry.text && keyOf(other.entry) === keyOf(own));
    const names = forms.map(({ name, other }) => `"${name}" (${placeOf(other.entry)})`).join(' or ');
    const rule = takesPluralRule(entry) ? ' If the application has a rule of its own, set "pluralRule".' : '';
    return `The text is the plural form ${names}, which its count does not select.${rule}`;
  }
  return `The text is that of another key, "${best.name}" (${placeOf(entry)}).`;
}

/** Compares the plain text at both ends, so that most messages need not be compiled. */
function mayHaveWritten({ text: stored, bundle: { source } }: Entry, visible: string): boolean {
  const text = standardText(stored, source);
  // Plural forms, printf's placeholders and links leave no end that is sure to be text.
  if (typeof source.syntax === 'function' || /[|%@]/.test(text)) return true;
  const start = text.slice(0, `${text}{`.search(/[{'$<&]/));
  const end = text.slice(Math.max(...[..."}')>;"].map((mark) => text.lastIndexOf(mark))) + 1);
  return visible.startsWith(fold(start, 'visible')) && visible.endsWith(fold(end, 'visible'));
}

function guessedEncoding({ file, bundle }: Entry): string | undefined {
  if (!attempt(() => contentOf(file, bundle).guessed)) return undefined;
  return (
    `${describePlace({ path: file.path })} is not UTF-8 and was read as ISO-8859-1. ` +
    `If it is in another code page, set the "encoding" option, such as encoding: 'windows-1252'.`
  );
}
