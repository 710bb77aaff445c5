import fs from 'node:fs';
import { obtain } from '../../model/collections';
import { BundleError, reasonOf } from '../base/errors';
import { PROPERTIES } from '../formats';
import type { Definition, Format } from '../formats/format';
import { fingerprint } from '../base/memoize';
import type { Source } from '../libraries/facts';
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

/** The start of a file, which is enough to tell which library wrote it. */
export function readStart({ path }: BundleFile): string {
  const [bytes, handle] = [Buffer.alloc(2000), fs.openSync(path, 'r')];
  try {
    return decode(bytes.subarray(0, fs.readSync(handle, bytes))).text;
  } finally {
    fs.closeSync(handle);
  }
}

const contents = new Map<string, FileContent>();

/** Reads a bundle file, once per process. */
export function readBundleFile(file: BundleFile, source: Source): FileContent {
  const { encoding, skipEmpty, keySeparator, showsFuzzy, firstWins, read } = source;
  const { path, locale, original, format } = file;
  const toRead = { path, locale, original, separator: keySeparator || '.', skipEmpty, showsFuzzy, firstWins };
  return obtain(contents, fingerprint([toRead, encoding, keySeparator, read]), () => {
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
    for (const definition of format.read(text, toRead)) {
      if (!keySeparator && (definition.depth ?? 1) > 1) continue;
      if (definition.discardedBy) content.overridden.push(definition);
      else if (definition.text || !skipEmpty) add(definition, content, firstWins);
    }
    return content;
  });
}

// The last definition wins, except that { a: { b } } is preferred to { "a.b" }, and a fault stays in view.
function add(definition: Definition, { definitions, overridden }: FileContent, firstWins = false): void {
  const earlier = definitions.get(definition.key);
  const keepEarlier = earlier && (firstWins || earlier.fault || (earlier.depth ?? 0) > (definition.depth ?? 0));
  if (earlier) overridden.push(keepEarlier ? definition : earlier);
  if (!keepEarlier) definitions.set(definition.key, definition);
}
