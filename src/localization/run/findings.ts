import path from 'node:path';
import { compareText, obtain } from '../../model/collections';
import type {
  Finding,
  ForeignText,
  LocalizationFault,
  Observation,
  SourceCounts,
  UnreadPage,
} from '../../model/observation';
import type { LocalizationFinding, TestResult, TestSuite } from '../../model/result';
import { finalsOf } from '../../model/status';
import { entriesOfFinding } from '../baseline/format';
import type { RunFindings } from '../baseline/last-run';

/** The ids of tests. */
type Tests = Set<string | undefined>;

/** What the attempts have seen of one locale. */
interface Coverage {
  pages: number;
  /** Undefined if no rule has checked a page. */
  total?: number;
  keys?: Observation['keys'];
  rules: Set<LocalizationFault>;
  seen: Set<string>;
  showsLocale: boolean;
  showsInstead: ForeignText[];
}

/** Gathers what the attempts of a run or a merge have observed, each finding once. */
export class Findings {
  sources?: SourceCounts;
  private readonly ofAudit = new Map<string, Finding>();
  private readonly ofCalls = new Map<string, Finding>();
  private readonly metBy = new Map<string, Tests>();
  private readonly pictures = new Map<string, LocalizationFinding['picture']>();
  private readonly locales = new Map<string, Coverage>();
  private readonly unread = new Map<string, UnreadPage & { tests: Tests }>();

  /** The pages of an attempt that has not passed may be in any state, so none of them counts as unread. */
  add(observations: Observation[] = [], testId?: string, hasPassed = true): void {
    for (const observation of observations) {
      const { findings = [], findingsOfCall = [], met = [], picture, unread } = observation;
      this.addCoverage(observation);
      for (const finding of findings) keepFirstInOrder(this.ofAudit, finding);
      for (const finding of findingsOfCall) keepFirstInOrder(this.ofCalls, finding);
      for (const id of met) obtain(this.metBy, id, () => new Set()).add(testId);
      if (picture) {
        const { boxes, ...image } = picture;
        for (const [id, box] of Object.entries(boxes)) obtain(this.pictures, id, () => ({ image, box }));
      }
      if (unread && hasPassed) {
        obtain(this.unread, JSON.stringify(unread), () => ({
          ...unread,
          tests: new Set<string | undefined>(),
        })).tests.add(testId);
      }
    }
  }

  /** Sets `suite.localization`, and `suite.audit` where one was asked for or has taken place. */
  conclude(suite: TestSuite, configDir: string, isAudited: boolean): void {
    const finals = new Map<string | undefined, TestResult>(finalsOf(suite).map((result) => [result.id, result]));
    const resultsOf = (tests: Tests = new Set()): TestResult[] => [...tests].flatMap((id) => finals.get(id) ?? []);
    const locales = [...this.locales].sort(([a], [b]) => compareText(a, b));
    const pages = Object.fromEntries(locales.flatMap(([locale, { pages }]) => (pages ? [[locale, pages]] : [])));
    const hasAudit = isAudited || Object.keys(pages).length > 0;
    const listed = hasAudit ? this.ofAudit : new Map([...this.ofCalls, ...this.ofAudit]);
    suite.localization = {
      findings: [...listed.values()].sort(inOrder).map(({ id, file, ...finding }) => ({
        ...finding,
        file: file && path.resolve(configDir, file),
        results: resultsOf(this.metBy.get(id)),
        picture: this.pictures.get(id),
      })),
      seen: locales.flatMap(([locale, { seen, total }]) =>
        total === undefined ? [] : { locale, messages: seen.size, total: Math.max(total, seen.size) },
      ),
    };
    const withoutEffect = this.localesWithoutEffect();
    if (withoutEffect.length) suite.localization.withoutEffect = withoutEffect;
    if (this.sources) suite.localization.sources = this.sources;
    if (!hasAudit) return;
    const unread = [...this.unread.values()].map(({ tests, ...page }) => ({ ...page, results: resultsOf(tests) }));
    suite.audit = {
      pages,
      unread: unread.sort((a, b) => compareText(a.url + a.reason, b.url + b.reason)),
      notShown: Object.fromEntries(
        locales.flatMap(([locale, { keys, seen }]) => (keys ? [[locale, keysNotIn(seen, keys)]] : [])),
      ),
    };
  }

  /** `isWhole`: the run has every test of the config, and each has passed. */
  forBaseline({ hasEnded, isWhole }: { hasEnded: boolean; isWhole: boolean }): RunFindings {
    const withoutEffect = this.localesWithoutEffect().map(({ locale }) => locale);
    const findings = [...this.ofAudit.values(), ...this.ofCalls.values()];
    const locales = hasEnded && isWhole && !this.unread.size ? [...this.locales] : [];
    const checked = locales.filter(([locale]) => !withoutEffect.includes(locale));
    return {
      hasEnded,
      entries: findings.filter(({ locale }) => !withoutEffect.includes(locale)).flatMap(entriesOfFinding),
      checked: Object.fromEntries(checked.map(([locale, { rules }]) => [locale, [...rules]])),
      withoutEffect,
    };
  }

  private addCoverage({
    locale,
    pages = 0,
    total,
    keys,
    rules = [],
    seen = [],
    showsLocale,
    showsInstead,
  }: Observation): void {
    const coverage = obtain(this.locales, locale, () => ({
      pages: 0,
      rules: new Set<LocalizationFault>(),
      seen: new Set<string>(),
      showsLocale: false,
      showsInstead: [],
    }));
    coverage.pages += pages;
    coverage.keys ??= keys;
    coverage.showsLocale ||= !!showsLocale;
    if (total !== undefined) coverage.total = Math.max(total, coverage.total ?? 0);
    if (showsInstead) coverage.showsInstead.push(showsInstead);
    for (const rule of rules) coverage.rules.add(rule);
    for (const key of seen) coverage.seen.add(key);
  }

  private localesWithoutEffect(): { locale: string; shown: ForeignText }[] {
    const locales = [...this.locales].sort(([a], [b]) => compareText(a, b));
    return locales.flatMap(([locale, { showsLocale, showsInstead }]) => {
      const [shown] = showsInstead.sort((a, b) => compareText(a.text, b.text));
      return shown && !showsLocale ? { locale, shown } : [];
    });
  }
}

/** So that the same text stands for an id, whichever worker comes first. */
function keepFirstInOrder(findings: Map<string, Finding>, stored: Finding): void {
  // The blob reports of 0.2.0 have no levels, and each of their findings fails.
  const finding = { ...stored, level: (stored as Partial<Finding>).level ?? 'fail' };
  const earlier = findings.get(finding.id);
  if (!earlier || inOrder(finding, earlier) < 0) findings.set(finding.id, finding);
}

/** New findings first, and of those the ones that fail. Then by language. */
function inOrder(a: Finding, b: Finding): number {
  return (
    Number(a.accepted) - Number(b.accepted) ||
    compareText(a.level, b.level) ||
    compareText(a.locale, b.locale) ||
    compareText(a.description, b.description) ||
    compareText(a.url, b.url)
  );
}

/** A key has its bundle's name in front if there are several bundles. */
function keysNotIn(seen: Set<string>, keys: Record<string, string[]>): string[] {
  const bundles = Object.entries(keys);
  return bundles.flatMap(([bundle, names]) =>
    names.flatMap((key) => (seen.has(`${bundle}:${key}`) ? [] : bundles.length > 1 ? `${bundle}:${key}` : key)),
  );
}
