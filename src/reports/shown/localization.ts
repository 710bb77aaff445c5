import { listedFindings } from '../../localization/wording';
import { ruleNames } from '../../model/observation';
import type { TestResult, TestSuite } from '../../model/result';
import { shownText } from '../wording';
import type { ShownFinding, ShownLocalization, ShownResult } from './types';

/** Undefined if a failed `toBeLocalized` says all there is: without an audit, a baseline or a rule that only reports. */
export function shownLocalization(
  suite: TestSuite,
  copies: (results: TestResult[]) => ShownResult[],
): ShownLocalization | undefined {
  const { localization, audit, baseline, mask } = suite;
  if (!audit && !baseline && !localization.findings.some(({ level }) => level === 'report')) return undefined;
  const show = (text: string): string => shownText(text, mask, 3000);
  const showIfAny = (text?: string): string | undefined => text && show(text);
  const findings = listedFindings(suite).map((finding): ShownFinding => {
    const { locale, fault, level, accepted, picture, text, description, url, key, advice, fileToEdit, ignore } =
      finding;
    return {
      ...{ locale, fault, level, accepted, picture, results: copies(finding.results) },
      ...{ text: show(text), description: show(description), url: show(url), key: showIfAny(key) },
      ...{ advice: showIfAny(advice), fileToEdit: showIfAny(fileToEdit), ignore: showIfAny(ignore) },
    };
  });
  return {
    findings: findings.sort(byRule),
    seen: localization.seen,
    sources: localization.sources,
    withoutEffect: (localization.withoutEffect ?? []).map(({ locale }) => locale),
    pages: audit?.pages,
    notShown: audit?.notShown ?? {},
    unread: (audit?.unread ?? []).map(({ url, reason, fix, results }) => {
      return { url: show(url), reason: show([reason, fix].filter(Boolean).join(' ')), results: copies(results) };
    }),
    baseline,
  };
}

/** The rules that fail come first. */
function byRule(a: ShownFinding, b: ShownFinding): number {
  const rank = ({ level, fault }: ShownFinding): number =>
    (level === 'fail' ? 0 : ruleNames.length) + ruleNames.indexOf(fault);
  return rank(a) - rank(b);
}
