import fs from 'node:fs';
import { BundleError, reasonOf } from '../errors';
import { memoize } from '../memoize';
import { decode, type Decoded } from './decode';
import { parseProperties } from './properties';

const MAX_MEGABYTES = 32;

export type FileFormat = 'properties' | 'json';

/** One key with its text, as a file parser finds it. */
export interface Definition {
  key: string;
  text: string;
  line: number;
  /** How deeply a JSON file nests it. */
  depth?: number;
  /** Why it cannot be used. The rest of the file still can. */
  fault?: string;
}

export interface BundleFile {
  path: string;
  format: FileFormat;
  bundle: string;
  locale: string;
}

export interface FileContent extends Omit<Decoded, 'text'> {
  definitions: Map<string, Definition>;
  /** Definitions that lost to another of the same key. */
  overridden: Definition[];
}

export function readText(path: string, encoding?: string): Decoded {
  try {
    if (fs.statSync(path).size <= MAX_MEGABYTES * 2 ** 20) return decode(fs.readFileSync(path), encoding);
  } catch (cause) {
    throw new BundleError({ path }, `Cannot read the bundle: ${reasonOf(cause)}`, { cause });
  }
  throw new BundleError({ path }, `The bundle is larger than ${MAX_MEGABYTES} MB. Split it into several.`);
}

/** Reads a bundle file, once per process. */
export const readBundleFile = memoize((path: string, format: FileFormat, encoding?: string): FileContent => {
  const { text, ...decoding } = readText(path, encoding);
  const found =
    format === 'json' ? (require('./json') as typeof import('./json')).parseJson(text, path) : parseProperties(text);
  const content: FileContent = { ...decoding, definitions: new Map(), overridden: [] };
  for (const definition of found) add(definition, content);
  return content;
});

// The last definition wins, except that i18next prefers { a: { b } } to { "a.b" }, and a fault stays in view.
function add(definition: Definition, { definitions, overridden }: FileContent): void {
  const earlier = definitions.get(definition.key);
  const keepEarlier = earlier && (earlier.fault || (earlier.depth ?? 0) > (definition.depth ?? 0));
  if (earlier) overridden.push(keepEarlier ? definition : earlier);
  if (!keepEarlier) definitions.set(definition.key, definition);
}
