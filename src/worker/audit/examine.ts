// Reading one page, until it is clear which of its findings stay.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { active } from '../../config/settings';
import type { Messages } from '../../messages';
import type { Inspection } from '../../localization/inspector';
import { withDeadline } from '../../model/deadline';
import type { Store } from '../../model/store';
import { Ledger, type Reporting, type Weighed } from '../matchers/localized/ledger';
import { inspectorFor } from '../matchers/localized/look';
import { type FrameLook, readFrames } from './frames';
import { takePicture } from './picture';

const pause = 100;
/** An action is held for less, since what it is aimed at may not stay. */
const moments = { beforeAction: 500, beforeLeaving: 1000 };

export type Occasion = keyof typeof moments;

export interface Auditing extends Reporting {
  store: Store;
  locale: string;
  messages: () => Messages;
}

interface Sight extends FrameLook {
  inspection: Inspection;
  findings: Weighed[];
}

/** The ids of the findings that a worker of this run has seen to stay. */
const settled = new Set<string>();
/** Those of them that were outside the window before an action, and get their picture when a page with them is left. */
const awaitingPicture = new Set<string>();
const topic = 'findings';

/** Tells the runner what the page has. A finding that is new to the run counts only if it stays for a moment. */
export async function examine(
  page: Page,
  attempt: Auditing,
  occasion: Occasion,
): Promise<{ url: string; locale: string; hasText: boolean }> {
  const messages = attempt.messages();
  const ledger = new Ledger(attempt, messages.locale);
  const inspect = inspectorFor(messages);
  const isNew = ({ id, isInBaseline }: Weighed): boolean =>
    !isInBaseline && !settled.has(id) && !(attempt.store.get(topic, id) && settled.add(id));
  const isLeaving = occasion === 'beforeLeaving';
  const taken: FrameLook[] = [];
  const look = async (keepsElements: boolean): Promise<Sight[]> =>
    (await readFrames(page, messages.locale, keepsElements)).map((read) => {
      taken.push(read);
      const inspection = inspect(read.pieces);
      return { ...read, inspection, findings: ledger.weigh(inspection.findings) };
    });

  try {
    const { sights, stays } = await untilSettled(
      page,
      (keeps) => look(keeps || (isLeaving && awaitingPicture.size > 0)),
      isNew,
      moments[occasion],
    );
    const url = page.url();
    for (const sight of sights) {
      const findings = sight.findings.filter((finding) => !isNew(finding) || stays(finding));
      ledger.record(sight.inspection, findings, url);
      const fresh = findings.filter(isNew);
      if (takesPictures() && !ledger.isUpdating) {
        const due = findings.filter((finding) => isNew(finding) || (isLeaving && awaitingPicture.delete(finding.id)));
        const picture = await takePicture(sight, due, isLeaving);
        if (picture) ledger.tell({ picture });
        for (const { id } of isLeaving ? [] : due) if (!picture?.boxes[id]) awaitingPicture.add(id);
      }
      for (const { id } of fresh) attempt.store.set(topic, id, true);
    }
    return { url, locale: messages.locale, hasText: sights.some(({ pieces }) => pieces.length > 0) };
  } finally {
    for (const { reading } of taken) reading?.dispose().catch(() => {});
  }
}

function takesPictures(): boolean {
  const { evidence = true } = active.settings!;
  return typeof evidence === 'object' ? evidence.screenshot !== false : evidence;
}

/** A page may show keys or the original until its bundle has come, so the moment begins when its requests are answered. */
async function untilSettled(
  page: Page,
  look: (keepsElements: boolean) => Promise<Sight[]>,
  isNew: (finding: Weighed) => boolean,
  moment: number,
): Promise<{ sights: Sight[]; stays: (finding: Weighed) => boolean }> {
  const newIn = (sights: Sight[]): Weighed[] => sights.flatMap(({ findings }) => findings).filter(isNew);
  let sights = await look(false);
  const mayBeLoading = newIn(sights).some(({ isFallback }) => !isFallback);
  if (mayBeLoading) await withDeadline(answers(page), 3 * moment, '').catch(() => {});

  // Counted in looks, so that a slow machine gives the page more time, not less.
  const needed = moment / pause;
  let looks = new Map(newIn(sights).map(({ id }) => [id, 0]));
  for (let round = 0; round < 3 * needed && [...looks.values()].some((count) => count < needed); round++) {
    await sleep(pause);
    sights = await look(true);
    const before = looks;
    looks = new Map(newIn(sights).map(({ id }) => [id, (before.get(id) ?? -1) + 1]));
  }
  return { sights, stays: ({ id }) => looks.get(id)! >= needed };
}

async function answers(page: Page): Promise<unknown> {
  const requests = (await page.requests()).filter((request) => /^(fetch|xhr|script)$/.test(request.resourceType()));
  return Promise.allSettled(requests.map((request) => request.response()));
}
