import type { TestResult, TestSuite } from '../../model/result';
import { shownText } from '../wording';
import type { ShownLocalization, ShownResult } from './types';

/** Undefined without an audit or a baseline: a failed `toBeLocalized` then says it all. */
export function shownLocalization(
  { localization, audit, baseline, mask }: TestSuite,
  copies: (results: TestResult[]) => ShownResult[],
): ShownLocalization | undefined {
  if (!audit && !baseline) return undefined;
  const show = (text: string): string => shownText(text, mask, 3000);
  return {
    findings: localization.findings.map(({ locale, text, description, url, accepted, picture, results }) => ({
      ...{ locale, accepted, picture },
      ...{ text: show(text), description: show(description), url: show(url), results: copies(results) },
    })),
    seen: localization.seen,
    pages: audit?.pages,
    unread: (audit?.unread ?? []).map(({ url, reason, results }) => {
      return { url: show(url), reason: show(reason), results: copies(results) };
    }),
    baseline,
  };
}
