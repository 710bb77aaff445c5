import { createHash } from 'node:crypto';
import path from 'node:path';
import type { TestInfo } from '@playwright/test';
import { active, baselineOf, configDirOf, maskOf } from '../../../config/settings';
import { type Baseline, readBaseline } from '../../../localization/baseline';
import { lineOf } from '../../../localization/baseline-format';
import type { Finding, Inspection } from '../../../localization/inspector';
import { obtain } from '../../../model/collections';
import type { JournalEntry } from '../../../model/handover';
import type { Observation } from '../../../model/observation';
import { knownPasswords } from '../../evidence/passwords';

export interface Weighed extends Finding {
  id: string;
  isInBaseline: boolean;
}

/** An attempt, as far as a ledger needs it. */
export interface Reporting {
  testInfo: TestInfo;
  tellRunner: (entry: JournalEntry) => void;
}

// What this worker has read and told.
let baseline: Baseline<'pages'> | undefined;
let masking: { passwords: number; mask: (text: string) => string } | undefined;
const toldFindings = new Set<string>();
const toldMessages = new Map<string, Set<string>>();
const metIn = new WeakMap<TestInfo, Set<string>>();

/** Holds findings against the baseline, and tells the runner what an attempt has seen in one locale. */
export class Ledger {
  /** The run accepts every finding, and writes it into the baseline. */
  readonly isUpdating: boolean;

  constructor(
    private readonly attempt: Reporting,
    readonly locale: string,
  ) {
    const { file, isUpdating = false } = baselineOf(active.settings!, attempt.testInfo.config) ?? {};
    if (file) baseline ??= readBaseline(file, 'pages');
    this.isUpdating = isUpdating;
  }

  /** A page does not tell which of its twins a finding is, so to accept the text is to accept each of them. */
  weigh(findings: Finding[]): Weighed[] {
    return findings.flatMap(({ twins = [], ...finding }) => {
      const all = [finding, ...twins].map((one) => weighed({ ...one, spots: finding.spots }));
      return this.isUpdating || all.some(({ isInBaseline }) => isInBaseline) ? all : all[0]!;
    });
  }

  /** `findings` are those of the inspection that count. */
  record({ seen, total }: Inspection, findings: Weighed[], url: string): void {
    const { testInfo } = this.attempt;
    const isFirst = !toldMessages.has(this.locale);
    const [told, met] = [obtain(toldMessages, this.locale, newSet), obtain(metIn, testInfo, newSet)];
    const news = {
      seen: seen.filter((key) => isAdded(told, key)),
      met: findings.map(({ id }) => id).filter((id) => isAdded(met, id)),
      findings: findings
        .filter(({ id }) => isAdded(toldFindings, id))
        .map(({ id, locale, fault, text, key, file, line, description, spots, isInBaseline }) => ({
          ...{ id, locale, fault, text: mask(text), key, line, url: mask(url) },
          description: mask(description) + (spots[0]?.attribute ? ` It is an element's ${spots[0].attribute}.` : ''),
          file: file && path.relative(configDirOf(testInfo.config), file).replaceAll(path.sep, '/'),
          accepted: isInBaseline || this.isUpdating,
        })),
    };
    if (isFirst || news.seen.length || news.met.length) this.tell({ ...news, total });
  }

  tell(observation: Omit<Observation, 'locale'>): void {
    this.attempt.tellRunner({ observation: { locale: this.locale, ...observation } });
  }
}

function weighed(finding: Finding): Weighed {
  // A new message with the same text must not turn an accepted finding into a new one. One that has no translation
  // is a fault whichever of them the page shows.
  const keys = [finding.key, ...(finding.isFallback ? [] : (finding.lookalikes ?? []))];
  // The baseline is committed, so it has no secret either.
  const text = finding.key === undefined ? mask(finding.text) : finding.text;
  const accepted = keys.map((key) => ({ ...finding, text, key })).find((each) => baseline?.accepts(each));
  const entry = accepted ?? { ...finding, text };
  const id = createHash('sha256').update(lineOf('pages', entry)).digest('hex').slice(0, 16);
  return { ...entry, id, isInBaseline: accepted !== undefined };
}

const newSet = (): Set<string> => new Set();

function isAdded(set: Set<string>, item: string): boolean {
  return set.size < set.add(item).size;
}

export function mask(text: string): string {
  const passwords = knownPasswords.size;
  if (masking?.passwords !== passwords) masking = { passwords, mask: maskOf(active.settings!, [...knownPasswords]) };
  return masking.mask(text);
}
