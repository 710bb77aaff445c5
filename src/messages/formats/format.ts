import type { SyntaxName } from '../base/types';

export const MAX_DEPTH = 100;
export const TOO_DEEP = `Keys are nested more than ${MAX_DEPTH} deep. Flatten them.`;

/** The bundle of a file whose path names none. */
export const DEFAULT_BUNDLE = 'translation';

/** The syntaxes that users can name, and those that only a file or a library can ask for. */
export type BuiltInSyntax =
  SyntaxName | 'composite' | 'xliff' | 'polyglot' | 'double-braces' | 'double-braces-with-keys';

/** One key with its text, as a file's reader finds it. */
export interface Definition {
  key: string;
  text: string;
  line: number;
  /** How deeply the file nests it. */
  depth?: number;
  /** The line that defines a parent of it again, and so discards it. */
  discardedBy?: number;
  /** Why it cannot be used. The rest of the file still can. */
  fault?: string;
  /** The syntax that the file itself gives it. */
  syntax?: BuiltInSyntax;
  details?: Details;
}

/** Where the definitions inside one nested key start and end among those of their file. */
export type Block = [start: number, end: number];

/** In JSON and YAML, a repeated key replaces all that the earlier one held. */
export function discard(definitions: Definition[], block: Block | undefined, line: number): void {
  if (block) for (const definition of definitions.slice(...block)) definition.discardedBy ??= line;
}

/** What only some formats say about a message. */
export interface Details {
  /** The texts of a plural, and the index of the one for a count. */
  plural?: { forms: string[]; select: (count: number) => number };
  /** The msgctxt, with which the key ends. */
  context?: string;
  /** The key whose message this one stands for, in whichever file that is. */
  link?: string;
  /** Another name for the key. */
  alias?: string;
  /** The placeholders that were elements, in the order of the source text. The text has them as `{name}`. */
  inline?: Inline[];
}

export interface Inline {
  name: string;
  /** The expression that it stands for in the template, where that is a simple name. */
  alias?: string;
  /** For a tag, which needs no argument: what it adds to the text. */
  tag?: string;
}

/** How a file is read. Libraries differ in this even for the same format. */
export interface FileOptions {
  /** With `false`, even an empty XLIFF target is a text. */
  skipEmpty?: boolean;
  /** Translations that are marked for review are shown. */
  showsFuzzy?: boolean;
  /** Of a repeated key, the first definition counts. */
  firstWins?: boolean;
}

export interface FileToRead extends FileOptions {
  path: string;
  locale: string;
  /** What joins nested keys. */
  separator: string;
  /** Of a bilingual file: read the texts that it was translated from. */
  original?: boolean;
}

/** A kind of bundle file. */
export interface Format {
  name: string;
  extensions: string[];
  read(text: string, file: FileToRead): Definition[];
  /** Where a path may name its locale: only at its end, or also as a folder or the whole name. */
  localeIn: 'suffix' | 'path';
  /** When a file that names no locale is a bundle. `related`: if it has translations, or no file has. */
  rootFiles: 'always' | 'related' | 'never';
  /** The locales that a file names inside. */
  localesIn?: (text: string) => string[];
  /** The syntax of all texts in this format. */
  syntax?: BuiltInSyntax;
  /** A key in another context is another message, stored as `key_context`. */
  hasContexts?: boolean;
  /** Its ids are often hashes, so its source texts are keys too. */
  sourcesAreKeys?: boolean;
  /** Its files hold the original texts too, and an empty translation is a missing one. */
  bilingual?: boolean;
  /** Finds the encoding that the start of a file declares. */
  declaration?: RegExp;
}
