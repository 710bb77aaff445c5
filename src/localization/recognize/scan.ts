import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeAtomically } from '../../model/files';
import { attempt } from '../../messages/base/errors';
import { decode } from '../../messages/files/decode';
import type { FileOfBundle } from './bundle-files';

const [BREAK, SPACE] = [1, 2];

/** For each character that has been met: its lower case if it is a letter, else `SPACE` or `BREAK`. */
const kinds = new Uint16Array(0x10000);

function kindOf(code: number): number {
  const char = String.fromCharCode(code);
  if (/[\p{L}\p{M}]/u.test(char)) return char.toLowerCase().charCodeAt(0);
  return /[\p{Zs}\p{Default_Ignorable_Code_Point}]/u.test(char) ? SPACE : BREAK;
}

/** A hash of each stretch of letters and spaces. */
export function hashesOf(text: string): number[] {
  const hashes: number[] = [];
  for (let at = 0, hash = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0;
    const kind = (kinds[code] ||= kindOf(code));
    if (kind > SPACE) hash = Math.imul(hash ^ kind, 0x1000193);
    else if (kind === BREAK && hash) {
      hashes.push(hash >> 1);
      hash = 0;
    }
  }
  return hashes;
}

/** Whatever its format, a file has the stretches of its messages, once its escapes and wrapped strings are undone. */
function scanFile([{ source }, { format }]: FileOfBundle, bytes: Buffer): number[] {
  const text = (attempt(() => decode(bytes, source.encoding, format.declaration).text) ?? '').replace(
    /\\u([\da-fA-F]{4})|\\n|"\r?\n"(?![^\n]*": )/g,
    (found, code?: string) => (code ? String.fromCharCode(parseInt(code, 16)) : found === '\\n' ? '|' : ''),
  );
  return hashesOf(text);
}

function scanAfresh(files: FileOfBundle[], contents: Buffer[]): Int32Array {
  const hashes = new Set<number>();
  for (const [at, source] of files.entries()) for (const hash of scanFile(source, contents[at]!)) hashes.add(hash);
  return Int32Array.from(hashes);
}

/** Raise it when a file would be scanned to other hashes. */
const VERSION = 1;
const LEAST_BYTES_TO_STORE = 100_000;
const CHECKSUM_LENGTH = 20;

/**
 * The hashes of all stretches in some files. Workers share large scans through the system's temporary folder. A stored
 * one starts with a digest of the files' bytes and of itself, so a changed bundle or a damaged scan is scanned again.
 */
export function scan(files: FileOfBundle[]): Int32Array {
  const contents = files.map(([, file]) => attempt(() => fs.readFileSync(file.path)) ?? Buffer.of());
  if (contents.reduce((sum, { length }) => sum + length, 0) < LEAST_BYTES_TO_STORE) return scanAfresh(files, contents);
  const identity = JSON.stringify([VERSION, files.map(([{ source }, file]) => [file.path, source.encoding])]);
  const digest = contents.reduce((hash, bytes) => hash.update(`${bytes.length}:`).update(bytes), createHash('sha1'));
  const checksumOf = (bytes: Uint8Array): Buffer => digest.copy().update(bytes).digest();
  const folder = path.join(os.tmpdir(), `playwright-testng-scans-${process.getuid?.() ?? 0}`);
  const file = path.join(folder, createHash('sha1').update(identity).digest('hex'));
  const stored = attempt(() => fs.readFileSync(file)) ?? Buffer.of();
  const body = stored.subarray(CHECKSUM_LENGTH);
  if (checksumOf(body).equals(stored.subarray(0, CHECKSUM_LENGTH))) return new Int32Array(new Uint8Array(body).buffer);
  const hashes = scanAfresh(files, contents);
  const bytes = new Uint8Array(hashes.buffer);
  // A folder that cannot be written only costs time.
  attempt(() => {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    writeAtomically(file, [checksumOf(bytes), bytes]);
  });
  return hashes;
}
