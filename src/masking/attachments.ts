import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { Attachment } from '../model/result';
import type { Mask } from './mask';

/** A string cannot be much longer. */
const mostBytes = 200_000_000;
const binaryType = /^(?:image\/(?!svg)|video\/|audio\/)|zip|pdf|playwright-trace/;

/** An attachment's content, if that is text. A type such as `application/octet-stream` does not tell, so the bytes do. */
export function readText({
  contentType,
  body,
  path,
}: Attachment): { text: string; encoding: BufferEncoding } | undefined {
  if (binaryType.test(contentType)) return undefined;
  const bytes = body ?? (path === undefined ? undefined : readFile(path));
  if (!bytes) return undefined;
  const encoding = encodingOf(bytes, contentType);
  return encoding && { text: bytes.toString(encoding), encoding };
}

/** The attachment's content with its secrets masked. Undefined if it has none, or is not text. */
export function maskedBody(attachment: Attachment, mask: Mask): Buffer | undefined {
  const content = readText(attachment);
  if (!content) return undefined;
  const masked = mask(content.text);
  return masked === content.text ? undefined : Buffer.from(masked, content.encoding);
}

function encodingOf(bytes: Buffer, contentType: string): BufferEncoding | undefined {
  const isDeclared = /^text\/|json|xml/.test(contentType);
  if (isUtf8(bytes)) return isDeclared || !bytes.includes(0) ? 'utf8' : undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  // Latin-1 gives back every byte as it was.
  return isDeclared ? 'latin1' : undefined;
}

function readFile(path: string): Buffer | undefined {
  try {
    return fs.statSync(path).size > mostBytes ? undefined : fs.readFileSync(path);
  } catch {
    // What cannot be read cannot be shown either.
    return undefined;
  }
}
