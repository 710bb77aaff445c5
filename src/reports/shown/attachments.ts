import fs from 'node:fs';
import type { Mask } from '../../masking/mask';
import { outlineAttachment, type StoredOutline } from '../../model/outline';
import type { Attachment, TestResult } from '../../model/result';
import { fromWorkingFolder } from '../commands';
import { reachFor, shownText } from '../wording';
import { markingOf } from './annotations';
import type { ShownAttachment } from './types';

const textType = /^text\/|[/+](?:json|xml)\b/;
const binaryType = /^(?:image|video|audio)\/|zip|pdf|playwright-trace/;
const longestCaption = 5000;
/** In UTF-8, for each unit of a string. */
const mostBytes = 3;

export function shownAttachments(attempt: TestResult, mask: Mask): ShownAttachment[] {
  const { attachments, logs, titlePath } = attempt;
  // A path is whole or left out. Playwright makes it of the test's titles and the attachment's name.
  const hasSecretPath = ({ name }: Attachment): boolean =>
    [...titlePath.slice(1), name].some((text) => mask(text) !== text);
  const shown = [...outputOf(attempt), ...attachments]
    .filter((each) => !repeatsLogs(each, logs))
    .map((each) => ({ ...shownAttachment(each, mask), ...(hasSecretPath(each) && { path: undefined }) }));
  for (const { screenshot, ...outline } of outlinesOf(attempt)) {
    // The first of that name, since Playwright's own screenshot follows ours.
    const picture = shown.find(({ name }) => name === screenshot);
    if (picture) picture.outline = outline;
  }
  return shown.filter((attachment) => !becomesCaption(attachment, shown));
}

/** What Playwright keeps beside the attachments. The chunks are joined first, since one secret may span two. */
function outputOf(attempt: TestResult): Attachment[] {
  const { stdout = [], stderr = [], errors = [] } = attempt.testResult ?? {};
  const isExpected = attempt.status === 'passed' && markingOf(attempt) === 'fail';
  const expected = isExpected ? errors.map(({ stack, message, value }) => `${stack ?? message ?? value}\n`) : [];
  return Object.entries({ 'expected error': expected, stdout, stderr }).flatMap(([name, chunks]) =>
    chunks.length
      ? { name, contentType: 'text/plain', body: Buffer.concat(chunks.map((one) => Buffer.from(one))) }
      : [],
  );
}

function outlinesOf({ testResult }: TestResult): StoredOutline[] {
  return (testResult?.attachments ?? []).flatMap(({ name, body }) => {
    try {
      const stored = name === outlineAttachment && (JSON.parse(String(body)) as StoredOutline);
      return stored && stored.boxes.every(Array.isArray) ? stored : [];
    } catch {
      // A test may attach anything under this name.
      return [];
    }
  });
}

/** The `log()` lines are also attached, for Playwright's own reports. */
function repeatsLogs({ name, body }: Attachment, logs: string[]): boolean {
  return name === 'log' && body?.equals(Buffer.from(logs.join('\n'))) === true;
}

/** A `page-info` says where and when the pieces that it lists were taken. */
function becomesCaption(info: ShownAttachment, all: ShownAttachment[]): boolean {
  if (!/^page-info(-\d+)?$/.test(info.name)) return false;
  try {
    const [, caption, names] = /^(.*)\nPieces: (.*)/s.exec(info.text(longestCaption).trim()) ?? [];
    // The first of each name, since Playwright's own screenshot follows ours.
    const pieces = names?.split(', ').flatMap((name) => all.find((piece) => piece.name === name) ?? []) ?? [];
    for (const piece of pieces) piece.caption = caption;
    return pieces.length > 0;
  } catch {
    // It stays an attachment, and the report says that it cannot be read.
    return false;
  }
}

function shownAttachment(attachment: Attachment, mask: Mask): ShownAttachment {
  const { name, contentType, body, path } = attachment;
  const size = (): number => body?.length ?? (path === undefined ? 0 : fs.statSync(path).size);
  return {
    name: shownText(name, mask),
    contentType,
    path: path && fromWorkingFolder(path),
    isInMemory: path === undefined,
    isText: () =>
      textType.test(contentType) ||
      (!binaryType.test(contentType) && looksLikeText(read(attachment, Math.min(size(), 1000)))),
    size,
    // One character more than `shownText` reads, by which it knows that the text goes on.
    text: (limit) =>
      shownText(decode(read(attachment, Math.min(size(), mostBytes * (reachFor(limit) + 1)))), mask, limit),
    base64: () => read(attachment, size()).toString('base64'),
  };
}

function looksLikeText(start: Buffer): boolean {
  return !start.includes(0) || /^(?:fffe|feff)/.test(start.toString('hex', 0, 2));
}

/** Windows tools write UTF-16. Taken for UTF-8, a secret in it would escape the mask and still be legible. */
function decode(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

/** The first bytes only, since a log can be larger than memory. */
function read({ body, path }: Attachment, length: number): Buffer {
  if (body || path === undefined) return body?.subarray(0, length) ?? Buffer.alloc(0);
  const buffer = Buffer.alloc(length);
  const file = fs.openSync(path, 'r');
  try {
    return buffer.subarray(0, fs.readSync(file, buffer));
  } finally {
    fs.closeSync(file);
  }
}
