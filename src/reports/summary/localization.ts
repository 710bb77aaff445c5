import { howToAccept } from '../../localization/wording';
import { groupBy } from '../../model/collections';
import type { ShownLocalization, ShownResult, ShownSuite } from '../shown/types';
import { counted } from '../wording';
import type { Group, Mention, Section } from './types';

export const newFindingsTitle = 'Localization: new findings';

export function localizationSections({ localization }: ShownSuite): Section[] {
  if (!localization) return [];
  const fresh = localization.findings.filter(({ accepted }) => !accepted);
  return [
    {
      title: newFindingsTitle,
      groups: fresh.map(({ locale, level, description, advice, ignore, url, results }) => ({
        heading: `[${locale}] ${description}`,
        marks: level === 'report' ? [{ text: 'report only', tone: 'flaky' }] : [],
        notes: [counted(results.length, 'test')],
        quote: [advice, ignore && `To ignore it: ${ignore}.`, `On ${url}`].filter(Boolean).join(' '),
        tests: mentions(results),
      })),
    },
    { title: 'Localization: what was seen', groups: coverageGroups(localization) },
  ];
}

/** How much a green result covers. */
function coverageGroups({
  findings,
  seen,
  sources,
  withoutEffect,
  pages,
  unread,
  baseline,
}: ShownLocalization): Group[] {
  const group = (heading: string, notes: (string | false | 0 | undefined)[], warning?: string | false): Group => ({
    heading,
    marks: warning ? [{ text: warning, tone: 'failed' }] : [],
    notes: notes.filter((note): note is string => !!note),
    tests: [],
  });
  const languages = seen.map(({ locale, messages, total }) => {
    const all = findings.filter((finding) => finding.locale === locale);
    const accepted = all.filter((finding) => finding.accepted).length;
    const notes = [
      pages && `${counted(pages[locale] ?? 0, 'page')} read`,
      `${messages} of ${counted(total, 'message')} seen`,
      counted(all.length - accepted, 'new finding'),
      accepted && `${accepted} accepted`,
    ];
    if (withoutEffect.includes(locale)) return group(locale, notes.slice(0, 2), 'never took effect');
    return group(locale, notes, !messages && 'no message seen');
  });
  const { unseen, added, removed } = baseline ?? {};
  const changes = [
    added && `${added} added`,
    removed && `${removed} removed`,
    unseen && `${unseen} not seen in this run`,
  ];
  const fresh = findings.filter(({ accepted }) => !accepted);
  const byRule = [...groupBy(fresh, ({ fault }) => fault)].map(([rule, { length }]) => `${length} ${rule}`);
  return [
    ...(pages && !Object.keys(pages).length ? [group('The audit', ['0 pages read'], 'checked nothing')] : []),
    ...languages,
    ...(fresh.length
      ? [{ ...group('New findings by rule', byRule), quote: `Fix them, or ${howToAccept(!!baseline)}` }]
      : []),
    ...(sources
      ? [
          group('The sources', [
            `${counted(sources.read, 'file')} read`,
            sources.skipped && `${sources.skipped} skipped as binary, minified or very large`,
          ]),
        ]
      : []),
    ...(changes.some(Boolean) ? [group("The baseline's findings", changes)] : []),
    ...(unread.length ? [group('Pages that could not be read', [String(unread.length)])] : []),
    ...unread.map(({ url, reason, results }) => ({
      ...group(url, [counted(results.length, 'test')]),
      marks: [{ text: 'not read', tone: 'flaky' } as const],
      quote: reason,
      tests: mentions(results),
    })),
  ];
}

function mentions(results: ShownResult[]): Mention[] {
  return results.map((result) => ({ result }));
}
