// Where each text stands in the application's sources. The runner builds the index once, and the workers look texts up.
import fs from 'node:fs';
import path from 'node:path';
import type { Place } from '../../messages/base/errors';
import type { SourceCounts } from '../../model/observation';
import { sourceFilesIn, withoutTranslations } from './files';
import { literalsIn, type Literal } from './literals';

const MAX_BYTES = 1_000_000;
/** The mean length of a line from which a file counts as minified. */
const MINIFIED_LINE = 300;

/** JSON, for the store. */
export interface StoredIndex extends SourceCounts {
  files: string[];
  /** The first place of each text. A text that has a `side` has a mark for the value beside it. */
  places: [text: string, file: number, line: number][];
}

interface LeftOut {
  bundleFiles: { path: string; locale: string }[];
  testFolders: string[];
}

const marked = ({ text, side }: Pick<Literal, 'text' | 'side'>): string =>
  side === 'start' ? `${text}\0` : side === 'end' ? `\0${text}` : text;

/** Throws if a folder is missing or has no source. */
export function indexSources(folders: string[], leftOut: LeftOut): StoredIndex {
  const all = new Set(folders.flatMap((folder) => filesOf(folder, leftOut)));
  const files: string[] = [];
  const places: StoredIndex['places'] = [];
  const known = new Set<string>();
  for (const file of all) {
    const source = readSource(file);
    if (source === undefined) continue;
    files.push(file);
    const literals = literalsIn(source, /\.(py|rb)$/i.test(file)).sort((a, b) => a.offset - b.offset);
    let [line, nextBreak] = [1, source.indexOf('\n')];
    for (const literal of literals) {
      for (; nextBreak !== -1 && nextBreak < literal.offset; line++) nextBreak = source.indexOf('\n', nextBreak + 1);
      const text = marked(literal);
      if (known.size < known.add(text).size) places.push([text, files.length - 1, line]);
    }
  }
  return { files, places, read: files.length, skipped: all.size - files.length };
}

function filesOf(folder: string, { bundleFiles, testFolders }: LeftOut): string[] {
  const isIn = (file: string, outer: string): boolean => file.startsWith(outer + path.sep);
  // Where tests stand beside the code, their folder holds the sources too.
  const tests = testFolders.filter((one) => isIn(one, folder));
  const bundles = new Set(bundleFiles.map((file) => file.path));
  const files = sourceFilesIn(folder).filter((file) => !bundles.has(file) && !tests.some((one) => isIn(file, one)));
  if (files.length)
    return withoutTranslations(
      files,
      bundleFiles.map(({ locale }) => locale),
    );
  throw new Error(
    `"localization.sources" names ${folder}, which has no code or templates other than tests and bundles. ` +
      `Name the folder of the application's own sources.`,
  );
}

/** Undefined for a file that is gone, unreadable, very large, binary or minified. */
function readSource(file: string): string | undefined {
  try {
    if (/[.-]min\.js$/.test(path.basename(file)) || fs.statSync(file).size > MAX_BYTES) return undefined;
    const bytes = fs.readFileSync(file);
    const source = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
    const isMinified = source.length > 5000 && source.length > MINIFIED_LINE * source.split('\n').length;
    return isMinified || source.includes('\0') ? undefined : source;
  } catch {
    return undefined;
  }
}

export class SourceIndex {
  private readonly places: Map<string, Place>;

  constructor({ files, places }: StoredIndex) {
    this.places = new Map(places.map(([text, file, line]) => [text, { path: files[file]!, line }]));
  }

  placeOf(text: string, side?: Literal['side']): Place | undefined {
    return this.places.get(marked({ text, side }));
  }
}
