// What toBeLocalized does: it looks at a page until that has no finding or time is up, and then says what it found.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Locator, Page } from '@playwright/test';
import type { FailedItem } from '../model/error';
import type { FindingOnPage } from './finding';
import type { Inspection, Inspector } from './inspector';
import { readLocator, type LocatorReading } from './page/read-locator';
import type { Piece } from './page/texts';
import type { Recorder } from './recorder';

const PAUSES = [50, 100, 250, 500];

export interface LocalizedCheck {
  subject: Page | Locator;
  ignored: Locator[];
  isNot: boolean;
  /** 0 for no limit. */
  timeout: number;
  /** The run accepts every finding. */
  isUpdating: boolean;
  inspector: Inspector;
  /** The inspector without the call's `hardCoded` and `markup`. Missing if the call asks for another language than its test's. */
  auditInspector?: Inspector;
  recorder: Recorder;
  attach: (name: string, png: Buffer) => Promise<void>;
}

/** Why the assertion fails. */
export interface Refusal {
  reason: string;
  items?: FailedItem[];
}

/** Resolves with `undefined` if the assertion holds. */
export async function checkLocalized(check: LocalizedCheck): Promise<Refusal | undefined> {
  const { subject, ignored, isNot, timeout, inspector } = check;
  const deadline = performance.now() + (timeout || Infinity);
  const left = (): number => timeout && Math.max(1, Math.ceil(deadline - performance.now()));
  for (let round = 0; ; round++) {
    // Inspecting a page can take a while, so a failure rests on a look that began when time was up.
    const isLast = performance.now() >= deadline;
    const reading = await readLocator(subject, { ignored, inspector, timeout: left() });
    if (typeof reading === 'string' || !hasTextToCheck(reading.texts.pieces)) {
      if (isLast) return { reason: typeof reading === 'string' ? reading : describeNoText(reading) };
    } else {
      const inspection = inspector.inspect(reading.texts);
      const failing = inspection.findings.filter(({ level, accepted }) => level === 'fail' && (isNot || !accepted));
      const holds = failing.length > 0 === isNot;
      if (!isNot && (holds || isLast)) record(check, reading, inspection);
      if (holds) return undefined;
      if (isLast && isNot) return { reason: 'Every visible text is localized.' };
      if (isLast) return check.isUpdating ? undefined : refuse(check, reading, failing);
    }
    await sleep(Math.min(PAUSES[round] ?? PAUSES.at(-1)!, left() || Infinity));
  }
}

function hasTextToCheck(pieces: Piece[]): boolean {
  return pieces.some((piece) => (piece.pieces ? hasTextToCheck(piece.pieces) : !piece.exempt && !!piece.text?.trim()));
}

function describeNoText({ texts }: LocatorReading): string {
  const exempt = ' All of it is in code, under translate="no" or another "lang", or in an ignored element.';
  return `There is no visible text to check.${texts.pieces.length ? exempt : ''}`;
}

/** What only the call's own options find is kept apart from the audit. */
function record(check: LocalizedCheck, { texts }: LocatorReading, inspection: Inspection): void {
  const { inspector, auditInspector, recorder } = check;
  const isAudited = auditInspector && !auditInspector.ignoresPage(texts.url);
  const ofAudit = !isAudited ? undefined : auditInspector === inspector ? inspection : auditInspector.inspect(texts);
  const [calls, audits] = [inspection, ofAudit].map((one) => new Set(one?.findings.map(({ id }) => id)));
  if (ofAudit) recorder.seen(ofAudit);
  recorder.coverage(inspection);
  recorder.findings(ofAudit?.findings.filter(({ id }) => calls!.has(id)) ?? []);
  recorder.findingsOfCall(inspection.findings.filter(({ id }) => !audits!.has(id)));
}

/** Lists the findings and attaches their picture. They stand even if the page has gone since it was read. */
async function refuse(
  { attach }: LocalizedCheck,
  reading: LocatorReading,
  findings: FindingOnPage[],
): Promise<Refusal> {
  const withSpots = findings.filter(({ spots }) => spots.length);
  const paths = await reading.describe(withSpots.map(({ spots }) => spots[0]!));
  const note = await reading
    .screenshot(findings.flatMap(({ spots }) => spots))
    .then((png) => attach('not-localized', png))
    .then(
      () => 'The attachment "not-localized" outlines them.',
      (error: Error) => `No screenshot could be taken: ${error.message.split('\n')[0]}`,
    );
  const items = findings.map((finding) => {
    const { description, text, key, spots } = finding;
    if (!spots[0]) return { line: description, text, key };
    const attribute = spots[0].attribute ? `the ${spots[0].attribute} of ` : '';
    const element = paths[withSpots.indexOf(finding)] ?? 'an element that has gone';
    const more = spots.length > 1 ? ` and ${spots.length - 1} more` : '';
    return { line: `${description} At ${attribute}${element}${more}`, text, key };
  });
  const count = findings.length === 1 ? '1 text is' : `${findings.length} texts are`;
  return { reason: [`${count} not localized. ${note}`, '', ...items.map(({ line }) => `  ${line}`)].join('\n'), items };
}
