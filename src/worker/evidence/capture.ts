import fs from 'node:fs/promises';
import type { TestInfo } from '@playwright/test';
import type { EvidenceOptions } from '../../config/options';
import type { Mask } from '../../masking/mask';
import { fromThrown, headline } from '../../model/error';
import { outlineAttachment, type StoredOutline } from '../../model/outline';
import { shorten } from './bounded-log';
import { inTime, type Subject } from './subject';

type Part = Exclude<keyof Subject, 'label' | 'wasReadAhead'>;
type Gap = [piece: string, error: unknown];
type Pieces = { subject: Subject; gaps: Gap[] } & { [P in Part]?: Awaited<ReturnType<NonNullable<Subject[P]>>> };

/** The pages and drivers at one error. */
interface Capture {
  readings: Pieces[];
  /** What is missing apart from the readings' gaps, and why. */
  notes: string[];
  /** Counts from 1. */
  errorNumber: number;
  /** The suffix of the first reading's attachments. */
  firstNumber: number;
}

/** Asks for all parts at once. One that fails leaves a gap. */
export async function read(subject: Subject, options: EvidenceOptions): Promise<Pieces> {
  const gaps: Gap[] = [];
  const attempt = async <T>(
    get: (() => Promise<T>) | undefined,
    wanted?: unknown,
    what?: string,
  ): Promise<T | void> => {
    try {
      if (get && wanted !== false) return await inTime(get());
    } catch (error) {
      if (what) gaps.push([what, error]);
    }
  };
  const [outline, screenshot, pageSource, passwords, console, network, url, title, dialog] = await Promise.all([
    attempt(subject.outline, options.screenshot),
    attempt(subject.screenshot, options.screenshot, 'screenshot'),
    attempt(subject.pageSource, options.pageSource, 'page source'),
    attempt(subject.passwords, options.redact),
    attempt(subject.console, options.console, 'console log'),
    attempt(subject.network, options.network, 'network log'),
    attempt(subject.url),
    attempt(subject.title),
    attempt(subject.dialog),
  ]);
  return { subject, gaps, outline, screenshot, pageSource, passwords, console, network, url, title, dialog } as Pieces;
}

export async function save(capture: Capture, mask: Mask, testInfo: TestInfo): Promise<void> {
  const notes = [...capture.notes];
  for (const [index, reading] of capture.readings.entries()) {
    const { subject, gaps, screenshot, pageSource, console, network, url, title, dialog } = reading;
    const saved: string[] = [];
    // Each piece is masked and written on its own, so that one that fails costs no other.
    const piece = async (kind: string, render: () => string | Uint8Array | undefined): Promise<void> => {
      const name = numbered(kind, capture.firstNumber + index);
      try {
        const content = render();
        if (content === undefined) return;
        await attach(testInfo, name, content);
        saved.push(name);
      } catch (error) {
        gaps.push([kind.replace('-', ' '), error]);
      }
    };
    const describePage = (address: string): string =>
      lines([
        `URL: ${shorten(address, mask)}`,
        ...(title ? [`Title: ${shorten(title, mask).replace(/\s+/g, ' ')}`] : []),
        `Taken: at error ${capture.errorNumber}${subject.wasReadAhead ? ', as the test had closed it' : ''}`,
        `Pieces: ${saved.join(', ')}`,
      ]);

    await piece('screenshot', () => screenshot);
    if (reading.outline && saved[0]) {
      const body = Buffer.from(JSON.stringify({ screenshot: saved[0], ...reading.outline } satisfies StoredOutline));
      testInfo.attachments.push({ name: outlineAttachment, contentType: 'application/json', body });
    }
    // As text, so that no report or browser ever runs its scripts.
    await piece('page-source', () => pageSource && mask(pageSource));
    await piece('console-log', () => console?.render(mask));
    await piece('network-log', () => network?.render(mask));
    if (url !== undefined && saved.length) await piece('page-info', () => describePage(url));
    if (dialog !== undefined) notes.push(`A dialog of ${subject.label} is open: "${shorten(dialog, mask)}"`);
    for (const [what, error] of gaps) {
      notes.push(`No ${what} of ${shorten(subject.label, mask)}: ${shorten(headline(fromThrown(error)), mask)}`);
    }
  }
  if (notes.length) await attach(testInfo, numbered('evidence-notes', capture.firstNumber), lines(notes));
}

function numbered(kind: string, number: number): string {
  return number === 1 ? kind : `${kind}-${number}`;
}

function lines(texts: string[]): string {
  return `${texts.join('\n')}\n`;
}

async function attach(testInfo: TestInfo, name: string, content: string | Uint8Array): Promise<void> {
  const [extension, contentType] = typeof content === 'string' ? ['txt', 'text/plain'] : ['png', 'image/png'];
  // A folder of its own, so that a screenshot.png which the test wrote is not overwritten.
  await fs.mkdir(testInfo.outputPath('evidence'), { recursive: true });
  const path = testInfo.outputPath('evidence', `${name}.${extension}`);
  await fs.writeFile(path, content);
  testInfo.attachments.push({ name, contentType, path });
}
