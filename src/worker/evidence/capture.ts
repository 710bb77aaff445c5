import fs from 'node:fs/promises';
import type { TestInfo } from '@playwright/test';
import type { EvidenceOptions } from '../../config/options';
import { createMask } from '../../masking/mask';
import { withDeadline } from '../../model/deadline';
import { fromThrown, headline } from '../../model/error';
import { captureTimeout, type Subject } from './subject';

/** Reads all the subjects at once and attaches what they gave. `firstNumber` is the first one's suffix. */
export async function capture(
  subjects: Subject[],
  firstNumber: number,
  options: EvidenceOptions,
  testInfo: TestInfo,
  notes: string[],
): Promise<void> {
  const readings = await Promise.all(subjects.map((subject) => read(subject, options, notes)));
  const redact = createMask(
    options.redact,
    readings.flatMap(({ passwords }) => passwords ?? []),
  );

  for (const [index, { screenshot, pageSource, console, network }] of readings.entries()) {
    const number = firstNumber + index;
    await attach(testInfo, 'screenshot', number, screenshot);
    // As text, so that no report or browser ever runs its scripts.
    await attach(testInfo, 'page-source', number, pageSource === undefined ? undefined : redact(pageSource));
    await attach(testInfo, 'console-log', number, console?.render(redact));
    await attach(testInfo, 'network-log', number, network?.render(redact));
  }
  if (notes.length) await attach(testInfo, 'evidence-notes', firstNumber, `${redact(notes.join('\n'))}\n`);
}

type Reading = { [Part in Exclude<keyof Subject, 'label'>]?: Awaited<ReturnType<NonNullable<Subject[Part]>>> };

async function read(subject: Subject, options: EvidenceOptions, notes: string[]): Promise<Reading> {
  const attempt = async <T>(
    wanted: unknown,
    get: (() => Promise<T>) | undefined,
    what?: string,
  ): Promise<T | undefined> => {
    if (wanted === false || !get) return undefined;
    try {
      return await withDeadline(get(), captureTimeout, `no answer within ${captureTimeout} ms`);
    } catch (error) {
      if (what) notes.push(`No ${what} of ${subject.label}: ${headline(fromThrown(error))}`);
      return undefined;
    }
  };
  const [screenshot, pageSource, passwords, console, network] = await Promise.all([
    attempt(options.screenshot, subject.screenshot, 'screenshot'),
    attempt(options.pageSource, subject.pageSource, 'page source'),
    attempt(options.redact, subject.passwords),
    attempt(options.console, subject.console, 'console log'),
    attempt(options.network, subject.network, 'network log'),
  ]);
  return { screenshot, pageSource, passwords, console, network };
}

async function attach(testInfo: TestInfo, kind: string, number: number, content?: string | Uint8Array): Promise<void> {
  if (content === undefined) return;
  const name = number === 1 ? kind : `${kind}-${number}`;
  const [extension, contentType] = typeof content === 'string' ? ['txt', 'text/plain'] : ['png', 'image/png'];
  // A folder of its own, so that a screenshot.png which the test wrote is not overwritten.
  await fs.mkdir(testInfo.outputPath('evidence'), { recursive: true });
  const path = testInfo.outputPath('evidence', `${name}.${extension}`);
  await fs.writeFile(path, content);
  testInfo.attachments.push({ name, contentType, path });
}
