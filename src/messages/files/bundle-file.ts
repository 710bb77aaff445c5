import fs from 'node:fs';
import { obtain } from '../../model/collections';
import { BundleError, reasonOf } from '../base/errors';
import { PROPERTIES } from '../formats';
import type { Definition, Format } from '../formats/format';
import { fingerprint } from '../base/memoize';
import type { MessageSource } from '../base/types';
import { decode, findMisreading, type Decoded } from './decode';

const MAX_MEGABYTES = 32;

export interface BundleFile {
  path: string;
  format: Format;
  bundle: string;
  locale: string;
  /** The part of its path that names the locale, as spelt there. */
  label: string;
  /** Stands for the texts that a bilingual file was translated from. */
  original?: boolean;
}

export interface FileContent extends Omit<Decoded, 'text'> {
  definitions: Map<string, Definition>;
  /** Definitions that lost to another of the same key, or of their parent's. */
  overridden: Definition[];
}

export function readText({ path, format }: BundleFile, encoding?: string): Decoded {
  try {
    const isSmall = fs.statSync(path).size <= MAX_MEGABYTES * 2 ** 20;
    if (isSmall) return decode(fs.readFileSync(path), encoding, format.declaration);
  } catch (cause) {
    throw new BundleError({ path }, `Cannot read the bundle: ${reasonOf(cause)}`, { cause });
  }
  throw new BundleError({ path }, `The bundle is larger than ${MAX_MEGABYTES} MB. Split it into several.`);
}

const contents = new Map<string, FileContent>();

/** Reads a bundle file, once per process. */
export function readBundleFile(file: BundleFile, { encoding, skipEmpty, i18next, read }: MessageSource): FileContent {
  const { path, locale, original, format } = file;
  const separator = i18next?.keySeparator || '.';
  return obtain(contents, fingerprint([path, locale, original, encoding, skipEmpty, separator, read]), () => {
    const { text, ...decoding } = readText(file, encoding);
    // ISO-8859-1 is the rule for .properties, and a guess for any other file.
    const line = decoding.guessed && format !== PROPERTIES ? findMisreading(text) : undefined;
    if (line) {
      const fix = `Save it as UTF-8, or name its code page in the "encoding" option, such as 'windows-1252'.`;
      throw new BundleError(
        { path, line },
        `The file is not valid UTF-8, and does not read well as ISO-8859-1. ${fix}`,
      );
    }
    const content: FileContent = { ...decoding, definitions: new Map(), overridden: [] };
    for (const definition of format.read(text, { path, locale, separator, original })) {
      if (definition.discardedBy) content.overridden.push(definition);
      else if (definition.text || !skipEmpty) add(definition, content);
    }
    return content;
  });
}

// The last definition wins, except that i18next prefers { a: { b } } to { "a.b" }, and a fault stays in view.
function add(definition: Definition, { definitions, overridden }: FileContent): void {
  const earlier = definitions.get(definition.key);
  const keepEarlier = earlier && (earlier.fault || (earlier.depth ?? 0) > (definition.depth ?? 0));
  if (earlier) overridden.push(keepEarlier ? definition : earlier);
  if (!keepEarlier) definitions.set(definition.key, definition);
}
