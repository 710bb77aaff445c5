// Gives the audit what only a worker has.
import { active } from '../config/settings';
import { Audit } from '../localization/page/audit';
import type { Messages } from '../messages';
import type { Store } from '../model/store';
import { offTheClock } from '../playwright/stages';
import { isClosed, openDialogOf } from './evidence/page-tracker';
import { inspectorOf, recorderOf, type Reporting } from './localization';

/** `messages` gives those of the attempt's language of the moment. */
export function createAudit(attempt: Reporting, store: Store, messages: () => Messages): Audit {
  const { testInfo, tellRunner } = attempt;
  const { evidence = true } = active.settings!;
  return new Audit({
    store,
    takesPictures: typeof evidence === 'object' ? evidence.screenshot !== false : evidence,
    language() {
      const inspector = inspectorOf(testInfo, messages());
      return { inspector, recorder: recorderOf(attempt, inspector.locale) };
    },
    isClosed,
    hasOpenDialog: (page) => openDialogOf(page) !== undefined,
    offTheClock: (work) => offTheClock(testInfo, work),
    fail: (runError) => tellRunner({ runError }),
  });
}
