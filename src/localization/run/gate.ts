// Which of the things that a run or a merge has seen on its pages fail it.
import type { TestSuite } from '../../model/result';
import { entryForPage } from '../ignore-entries';
import type { AuditOptions } from '../options';
import { howToAccept, listedFindings, quotedStart } from '../wording';

const MOST_LISTED = 20;
/** The blob reports of 0.2.0 list empty pages and redirects as unread, although they had nothing to check. */
const HARMLESS_REASONS = ['it had no text', 'it went away by itself'];

/** The name is stored in blob reports, so that a merge can check again what each run has checked of its own part. */
export interface LocalizationCheck {
  name: 'language' | 'findings' | 'pages';
  /** Missing if the check holds. */
  problem?: string;
}

/** The checks that the options ask for. A part of a run, such as a shard or a filtered run, need not have a page. */
export function checksOf(
  suite: TestSuite,
  options: AuditOptions & { writtenIn?: string },
  isPart: boolean,
): LocalizationCheck[] {
  const language = { name: 'language', problem: languageProblem(suite) } as const;
  if (options.audit !== 'fail') return options.writtenIn ? [language] : [];
  return [
    language,
    { name: 'findings', problem: findingsProblem(suite, options) },
    { name: 'pages', problem: unreadProblem(suite) ?? (isPart ? undefined : noPageProblem(suite)) },
  ];
}

export function languageProblem({ localization: { withoutEffect = [] } }: TestSuite): string | undefined {
  if (!withoutEffect.length) return undefined;
  return [
    ...withoutEffect.map(
      ({ locale, shown }) =>
        `The language ${locale} never took effect: its pages showed messages in ${shown.locale}, such as ` +
        `${quotedStart(shown.text)}, and none in ${locale}.`,
    ),
    `Playwright's "locale" sets only the browser's language. An application may take its own from local storage, a ` +
      `cookie, the URL or the user's account, and a shared "storageState" keeps the language in which it was saved. ` +
      `Set it there: see "Setting the application's language" in docs/localization-audit.md.`,
  ].join('\n');
}

function findingsProblem(suite: TestSuite, { baseline }: AuditOptions): string | undefined {
  const failing = listedFindings(suite).filter(({ accepted, level }) => !accepted && level === 'fail');
  if (!failing.length) return undefined;
  const count = failing.length === 1 ? '1 new text' : `${failing.length} new texts`;
  const texts = failing.slice(0, 3).map(({ text }) => quotedStart(text));
  return [
    `The localization audit found ${count} not localized: ${texts.join(', ')}${failing.length > 3 ? ', …' : ''}`,
    ...firstOf(failing.map(({ locale, description }) => `[${locale}] ${description}`)),
    `Fix them, or ${howToAccept(!!baseline)}`,
  ].join('\n');
}

function unreadProblem({ audit }: TestSuite): string | undefined {
  const unread = (audit?.unread ?? []).filter(({ reason }) => !HARMLESS_REASONS.includes(reason));
  if (!unread.length) return undefined;
  const lines = unread.map(({ url, reason, fix }) => {
    // An entry may name a spec in place of an address.
    const leaveOut =
      /^[a-z-]+:/.test(url) && `To leave this page out, add ${entryForPage(url)} to "localization.ignore".`;
    return [`${url}: ${reason.replace(/(?<![.!?])$/, '.')}`, fix, leaveOut].filter(Boolean).join(' ');
  });
  const count = unread.length === 1 ? '1 page' : `${unread.length} pages`;
  return [
    `The localization audit could not read ${count}: ${unread[0]!.url}${unread.length > 1 ? ', …' : ''}`,
    ...firstOf(lines),
  ].join('\n');
}

function noPageProblem({ audit }: TestSuite): string | undefined {
  if (Object.keys(audit?.pages ?? {}).length) return undefined;
  return (
    `The localization audit read no page, so it has checked nothing. Its tests must open pages, with the "test" of ` +
    `playwright-testng. For others, use audit: 'report'.`
  );
}

function firstOf(lines: string[]): string[] {
  const more = lines.length > MOST_LISTED ? [`and ${lines.length - MOST_LISTED} more`] : [];
  return [...lines.slice(0, MOST_LISTED), ...more].map((line) => `  ${line}`);
}
