import { obtain } from '../../model/collections';
import type { Recorder } from '../recorder';
import { longestAnswer } from './ask';

/** Why a page was not read, and what its tester can do. */
export interface Problem {
  reason: string;
  fix: string;
}

export const problems = {
  dialog: { reason: 'a dialog was open', fix: 'Accept or dismiss the dialog before the test leaves the page.' },
  silent: {
    reason: `it did not answer in ${longestAnswer / 1000} s`,
    fix: 'Let the test wait until the page has finished its work.',
  },
  exempt: {
    reason: 'all of its text is exempt',
    fix: 'Keep translate="no", a foreign "lang" and the selectors of "ignore" to the parts that need them.',
  },
  early: {
    reason: 'the test left it before it showed a translation',
    fix: 'Let the test wait for something that the page shows when its texts have loaded. If it does, the page is not translated.',
  },
  failed: (reason: string) => ({ reason, fix: 'Let the test end on a page that works.' }),
} satisfies Record<string, Problem | ((reason: string) => Problem)>;

/**
 * Accounts for what one tab has shown. A visit is one document under one address, so each route of a single-page
 * application is one.
 */
export class Visits {
  /** The locales in which each visit was read. */
  private readonly read = new Map<string, Set<string>>();
  private readonly exempt = new Map<string, string>();
  /** By address, since a page that does not answer does not tell which document it has. */
  private readonly failures = new Map<string, Problem>();
  private readonly answered = new Set<string>();

  /** The page has answered. `hasJudgedText` is false for one that is empty, or has only exempt text. */
  looked(documentId: string, url: string, hasJudgedText: boolean, locale: string, recorder: Recorder): void {
    this.answered.add(url);
    this.failures.delete(url);
    if (!hasJudgedText) return;
    const locales = obtain(this.read, `${documentId} ${url}`, () => new Set());
    if (!locales.has(locale)) recorder.pageRead();
    locales.add(locale);
  }

  hasAnswered(url: string): boolean {
    return this.answered.has(url);
  }

  /** The test has acted on a page, or left it, that had only exempt text. */
  usedWhileExempt(documentId: string, url: string): void {
    this.exempt.set(`${documentId} ${url}`, url);
  }

  failed(url: string, problem: Problem): void {
    this.failures.set(url, problem);
  }

  unread(): (Problem & { url: string })[] {
    const exempt = [...this.exempt].filter(([visit]) => !this.read.has(visit));
    return [
      ...exempt.map(([, url]) => ({ url, ...problems.exempt })),
      ...[...this.failures].map(([url, problem]) => ({ url, ...problem })),
    ];
  }
}
