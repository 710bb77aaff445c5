import { preview } from '../../input/rules';
import type { Entry } from '../bundles/bundle';
import { isOpen } from '../match/constraint';
import { openHole, openParts, type Part, type ValueFormat } from '../match/template';
import type { Message } from './compiled';
import type { MessageArgs } from '../base/types';

export type Values = Record<string, unknown>;

/** A message or a piece of one. The syntaxes that have only placeholders and plurals are put together from these. */
export interface Writer {
  /** The arguments that it reads, under every name that they go by. */
  names: string[];
  format(values: Values): string;
  parts(values: Values): Part[];
}

export type Piece = string | Writer;

/** Without a prototype, so that an argument called "constructor" can be missing. */
export function ownValues(args: MessageArgs = {}): Values {
  return Object.assign(Object.create(null) as Values, args);
}

export function firstGiven(names: string[], values: Values): string | undefined {
  return names.find((name) => values[name] !== undefined);
}

/** Writes the first of `names` that is given. `missing` is the text without it; by default that is an error. */
export function placeholder(names: string[], format: Partial<ValueFormat> = {}, missing?: string): Writer {
  const { kind = 'any', style = 'as it is', write = String } = format;
  const nameIn = (values: Values): string => firstGiven(names, values) ?? names[0]!;
  return {
    names,
    format(values) {
      const value = values[nameIn(values)];
      if (value !== undefined) return write(value);
      if (missing !== undefined) return missing;
      throw new Error(`Give it the argument "${names[0]}".`);
    },
    parts(values) {
      const name = nameIn(values);
      const value = values[name];
      return [isOpen(value) ? openHole(name, value, { ...format, kind, style, write }) : write(value)];
    },
  };
}

/** The argument of a placeholder whose format only the application knows. */
export function shownText(source: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw new Error(`The format of ${source} is not known here. Pass the text that ${preview(value)} is shown as.`);
}

export function sequence(pieces: Piece[]): Writer {
  return {
    names: [...new Set(pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.names)))],
    format: (values) => pieces.map((piece) => (typeof piece === 'string' ? piece : piece.format(values))).join(''),
    parts: (values) => pieces.flatMap((piece) => (typeof piece === 'string' ? piece : piece.parts(values))),
  };
}

/** A text in which each match of a global RegExp is replaced by a piece. */
export function replacing(text: string, marks: RegExp, toPiece: (match: RegExpExecArray) => Piece): Writer {
  const pieces: Piece[] = [];
  let at = 0;
  for (const match of text.matchAll(marks)) {
    pieces.push(text.slice(at, match.index), toPiece(match));
    at = match.index + match[0].length;
  }
  return sequence([...pieces, text.slice(at)]);
}

interface Plural {
  forms: Writer[];
  /** The names that the count goes by. */
  names: string[];
  nameIn: (values: Values) => string;
  /** The index of the form. */
  select: (count: number) => number;
  /** The count to go by when none is given. By default that is an error. */
  assumed?: number;
}

export function plural({ forms, names, nameIn, select, assumed }: Plural): Writer {
  const formFor = (name: string, value: unknown): Writer => {
    const count = typeof value === 'bigint' || (typeof value === 'string' && value.trim()) ? Number(value) : value;
    if (typeof count !== 'number' || Number.isNaN(count)) {
      throw new Error(`It has plural forms, so "${name}" must be a number, but is ${preview(value)}.`);
    }
    const form = forms[select(count)];
    if (!form) throw new Error(`It has no plural form for ${count}. Add that form.`);
    return form;
  };
  return {
    names: [...new Set([...names, ...forms.flatMap((form) => form.names)])],
    format: (values) => formFor(nameIn(values), values[nameIn(values)] ?? assumed).format(values),
    parts(values) {
      const name = nameIn(values);
      const wanted = values[name];
      if (!isOpen(wanted)) return formFor(name, wanted).parts(values);
      const branches = forms.map((form, index) => ({
        parts: form.parts(values),
        holds: (count: unknown) => select(Number(count)) === index,
      }));
      return [{ name, wanted, numeric: true, branches, samples: [] }];
    },
  };
}

export function isIndex(name: string): boolean {
  return /^\d+$/.test(name);
}

/** Compiles on first use, so that `raw` works for a malformed message. */
export function messageOf(entry: Entry, compile: () => Writer): Message {
  let compiled: Writer | undefined;
  const writer = (): Writer => (compiled ??= compile());
  return {
    entry,
    get positional() {
      const open = openParts(writer().parts(ownValues()));
      return open.length > 0 && open.every(({ name }) => isIndex(name));
    },
    format: (args) => writer().format(ownValues(args)),
    template(args) {
      const values = ownValues(args);
      const { names } = writer();
      // A list may have members that this text skips.
      const unused = Object.keys(values).filter(
        (name) => !(isIndex(name) ? names.some(isIndex) : names.includes(name)),
      );
      return { entry, unused, parts: writer().parts(values) };
    },
  };
}
