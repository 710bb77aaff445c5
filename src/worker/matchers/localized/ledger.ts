// The audit's way to the inspector and the recorder.
import { test } from '@playwright/test';
import type { FindingOnPage } from '../../../localization/finding';
import type { Inspection } from '../../../localization/inspector';
import type { Piece } from '../../../localization/page/texts';
import type { Recorder } from '../../../localization/recorder';
import type { Messages } from '../../../messages';
import type { Picture } from '../../../model/observation';
import { inspectorOf, isUpdatingBaseline, mask, recorderOf, type Reporting } from '../../localization';

export { mask, type Reporting };

export interface Weighed extends FindingOnPage {
  isInBaseline: boolean;
  isFallback: boolean;
}

export function inspectorFor(messages: Messages): (pieces: Piece[]) => Inspection {
  const inspector = inspectorOf(test.info(), messages);
  return (pieces) => inspector.inspect({ url: '', pieces });
}

export class Ledger {
  readonly isUpdating: boolean;
  private readonly recorder: Recorder;

  constructor(attempt: Reporting, locale: string) {
    this.recorder = recorderOf(attempt, locale);
    this.isUpdating = isUpdatingBaseline(attempt.testInfo);
  }

  weigh(findings: FindingOnPage[]): Weighed[] {
    return findings.map((one) => ({ ...one, isInBaseline: one.accepted, isFallback: !one.mayBeLoading }));
  }

  record(inspection: Inspection, findings: Weighed[], url: string): void {
    this.recorder.seen(inspection);
    this.recorder.findings(findings.map(({ isInBaseline: _, isFallback: __, ...one }) => ({ ...one, url: mask(url) })));
  }

  tell({ picture }: { picture: Picture }): void {
    this.recorder.picture(picture);
  }
}
