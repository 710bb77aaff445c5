// Allure writes attachments and the errors of hooks as soon as it hears of them, so it is given masked ones.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { TestError } from '@playwright/test/reporter';
import { maskedBody } from '../../masking/attachments';
import type { Mask } from '../../masking/mask';
import { obtain } from '../../model/collections';
import type { Attachment, TestResult } from '../../model/result';
import { shownText, shownValue } from '../wording';
import type { AllureResult } from './types';

/** How a call of allure-js-commons, such as `allure.parameter()`, travels from the worker. */
const messageType = 'application/vnd.allure.message+json';
const structuralKeys = new Set([
  'type',
  'status',
  'mode',
  'contentType',
  'fileExtension',
  'encoding',
  'content',
  'path',
]);

/** Labels that hold our words, Allure's or a file's name. */
const ownLabels = new Set(['language', 'framework', 'package', 'failureKind', 'cause', 'standing', 'priority']);

interface Message {
  type: string;
  data: { name?: string; contentType?: string; content?: string; encoding?: BufferEncoding; path?: string };
}

export function maskedError(error: TestError | undefined, mask: Mask): TestError | undefined {
  return error && { message: shownText(error.message ?? '', mask), stack: shownText(error.stack ?? '', mask) };
}

/** In one piece, since a secret can be split between two. */
export function maskedOutput(chunks: (string | Buffer)[], mask: Mask): string[] {
  return chunks.length ? [mask(stripVTControlCharacters(chunks.join('')))] : [];
}

/** The attachments of one attempt, each masked once although a step and the result share it. */
export class MaskedAttachments {
  private readonly masked = new Map<Attachment, Attachment>();
  private copies?: string;

  constructor(private readonly mask: Mask) {}

  of(attachment: Attachment): Attachment {
    return obtain(this.masked, attachment, () => this.named(this.content(attachment)));
  }

  removeCopies(): void {
    if (this.copies) fs.rmSync(this.copies, { recursive: true, force: true });
  }

  private named(attachment: Attachment): Attachment {
    return { ...attachment, name: this.mask(attachment.name) };
  }

  private content(attachment: Attachment): Attachment {
    const { name, contentType, body, path: file } = attachment;
    const note = !body && file !== undefined && noteIfUnreadable(this.mask(name), file);
    // Allure reads the files beside a name that ends in "-actual.png", which are gone too.
    if (note) return { name: `${name} (left out)`, contentType: 'text/plain', body: note };
    const masked =
      contentType === messageType && body ? maskedMessage(body, this.mask) : maskedBody(attachment, this.mask);
    if (!masked) return attachment;
    if (body || !file) return { ...attachment, body: masked, path: undefined };
    // Only from a file does Allure keep the extension, by which its report knows how to show it.
    this.copies ??= fs.mkdtempSync(path.join(os.tmpdir(), 'allure-masked-'));
    const copy = path.join(this.copies, `${this.masked.size}${path.extname(file)}`);
    fs.writeFileSync(copy, masked);
    return { ...attachment, path: copy };
  }
}

/** What Allure has taken from the test itself, whose title can hold the values of its row. */
export function maskDescription(result: AllureResult, { context, file, titlePath }: TestResult): void {
  const { mask } = context.suite;
  const fileNames = new Set([titlePath[0], ...file.split(path.sep)]);
  const maskTitle = (title: string): string => (fileNames.has(title) ? title : mask(title));
  result.name &&= mask(result.name);
  // A test plan selects by it, and only the legacy form has titles, after the file.
  result.fullName &&= result.fullName.replace(/#.*/s, (titles) => mask(titles));
  result.titlePath &&= result.titlePath.map(maskTitle);
  for (const entry of [...result.labels.filter(({ name }) => !ownLabels.has(name)), ...result.parameters]) {
    // A test written in JavaScript can pass any value.
    if (typeof entry.value !== 'string' || entry.value === titlePath[0]) continue;
    if (entry.name === 'titlePath') entry.value = maskedAround(entry.value, titlePath[0]!, mask);
    else entry.value = shownValue(entry.name, entry.value, mask);
  }
  for (const link of result.links) link.url &&= mask(link.url);
}

function maskedAround(text: string, fileName: string, mask: Mask): string {
  return text
    .split(fileName)
    .map((part) => mask(part))
    .join(fileName);
}

function maskedMessage(json: Buffer, mask: Mask): Buffer {
  const message = JSON.parse(json.toString(), function (this: { name: string }, key, value: unknown) {
    if (typeof value !== 'string' || structuralKeys.has(key)) return value;
    if (key === 'value') return shownValue(this.name, value, mask);
    return key === 'message' || key === 'trace' ? shownText(value, mask) : mask(value);
  }) as Message;
  return Buffer.from(JSON.stringify(message.type.includes('attachment') ? withMaskedFile(message, mask) : message));
}

function withMaskedFile({ type, data }: Message, mask: Mask): Message {
  const { contentType = '', content, encoding } = data;
  const body = content === undefined ? undefined : Buffer.from(content, encoding);
  const note = data.path === undefined ? undefined : noteIfUnreadable(data.name ?? '', data.path);
  const masked = note ?? maskedBody({ name: '', contentType, body, path: data.path }, mask);
  if (!masked) return { type, data };
  return {
    type: type.replace(/_path$/, '_content'),
    data: {
      ...data,
      ...(note && { contentType: 'text/plain', fileExtension: '.txt' }),
      ...{ path: undefined, content: masked.toString('base64'), encoding: 'base64' },
    },
  };
}

/** A test or `preserveOutput` can remove a file before Allure copies it. The report then says so in its place. */
function noteIfUnreadable(name: string, file: string): Buffer | undefined {
  const note = (reason?: string): Buffer => Buffer.from(`The file of "${name}" cannot be read: ${reason}`);
  try {
    fs.accessSync(file, fs.constants.R_OK);
    return fs.statSync(file).isFile() ? undefined : note('it is a folder');
  } catch (error) {
    return note((error as NodeJS.ErrnoException).code);
  }
}
