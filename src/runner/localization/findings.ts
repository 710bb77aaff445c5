import path from 'node:path';
import { compareText, obtain } from '../../model/collections';
import type { Observation, Sighted } from '../../model/observation';
import type { LocalizationFinding, TestResult, TestSuite } from '../../model/result';
import { finalsOf } from '../../model/status';

/** The ids of tests. */
type Tests = Set<string | undefined>;

/** Gathers what the attempts of a run or a merge have observed, each finding once. */
export class Findings {
  private readonly sighted = new Map<string, Sighted>();
  private readonly metBy = new Map<string, Tests>();
  private readonly pictures = new Map<string, LocalizationFinding['picture']>();
  private readonly locales = new Map<string, { seen: Set<string>; total: number }>();
  private readonly pages: Record<string, number> = {};
  private readonly unread = new Map<string, { url: string; reason: string; tests: Tests }>();

  add(observations: Observation[] = [], testId?: string): void {
    for (const { locale, total, seen = [], findings = [], met = [], picture, pages, unread } of observations) {
      if (total !== undefined) {
        const known = obtain(this.locales, locale, () => ({ seen: new Set<string>(), total }));
        for (const key of seen) known.seen.add(key);
        known.total = Math.max(known.total, total, known.seen.size);
      }
      for (const finding of findings) {
        // The same one is kept whichever worker comes first.
        const earlier = this.sighted.get(finding.id) ?? finding;
        this.sighted.set(finding.id, bySeverity(finding, earlier) < 0 ? finding : earlier);
      }
      for (const id of met) obtain(this.metBy, id, () => new Set()).add(testId);
      if (picture) {
        const { boxes, ...image } = picture;
        for (const [id, box] of Object.entries(boxes)) obtain(this.pictures, id, () => ({ image, box }));
      }
      if (pages) this.pages[locale] = (this.pages[locale] ?? 0) + pages;
      if (unread)
        obtain(this.unread, JSON.stringify(unread), () => ({
          ...unread,
          tests: new Set<string | undefined>(),
        })).tests.add(testId);
    }
  }

  /** Sets `suite.localization`, and `suite.audit` where one was asked for or has taken place. */
  conclude(suite: TestSuite, configDir: string, isAudited: boolean): void {
    const finals = new Map<string | undefined, TestResult>(finalsOf(suite).map((result) => [result.id, result]));
    const resultsOf = (tests: Tests = new Set()): TestResult[] => [...tests].flatMap((id) => finals.get(id) ?? []);
    const findings = [...this.sighted.values()].sort(bySeverity).map(({ id, file, ...finding }) => ({
      ...finding,
      file: file && path.resolve(configDir, file),
      results: resultsOf(this.metBy.get(id)),
      picture: this.pictures.get(id),
    }));
    const seen = [...this.locales].map(([locale, { seen, total }]) => ({ locale, messages: seen.size, total }));
    suite.localization = { findings, seen: seen.sort((a, b) => compareText(a.locale, b.locale)) };

    const unread = [...this.unread.values()].map(({ tests, ...page }) => ({ ...page, results: resultsOf(tests) }));
    if (!isAudited && !Object.keys(this.pages).length) return;
    suite.audit = { pages: this.pages, unread: unread.sort((a, b) => compareText(a.url + a.reason, b.url + b.reason)) };
  }
}

/** New ones first, by language. */
function bySeverity(a: Sighted, b: Sighted): number {
  return (
    Number(a.accepted) - Number(b.accepted) ||
    compareText(a.locale, b.locale) ||
    compareText(a.description, b.description) ||
    compareText(a.url, b.url)
  );
}
