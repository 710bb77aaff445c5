import type { TestResult as PlaywrightResult } from '@playwright/test/reporter';

import { locateSecrets } from '../../masking/places';
import { typedPasswords } from '../../masking/typed';
import { newVariableSecrets } from '../../masking/variables';
import { toArray } from '../../model/collections';
import { readJournal } from '../../model/handover';
import type { Store } from '../../model/store';
import type { PlannedTest } from '../planned-test';
import type { Extras } from '../record/extras';
import type { RunningSuite } from '../running-suite';
import { addErrorData } from './errors';

/** What only the worker or this run knows of an attempt. Warnings, errors and secrets go to the run. */
export function gatherExtras(test: PlannedTest, attempt: PlaywrightResult, store: Store, run: RunningSuite): Extras {
  const { id, testCase, serialGroup } = test;
  const extras: Extras = {};
  if (serialGroup && serialGroup[0] !== test && attempt.status !== testCase.expectedStatus) {
    extras.predecessors = serialGroup.slice(0, serialGroup.indexOf(test)).map((earlier) => earlier.id);
  }
  // A result that no worker finished has no annotations, and so not the reason for a skip.
  if (!attempt.annotations.length) {
    attempt.annotations.push(
      ...testCase.annotations.filter(({ type, location }) => test.isSkipped || location || type.startsWith('_')),
    );
  }

  for (const entry of readJournal(store, { id, retry: attempt.retry })) {
    if ('log' in entry) (extras.logs ??= []).push(entry.log);
    else if ('logDetail' in entry) (extras.logDetails ??= {})[entry.logDetail.index] = entry.logDetail;
    else if ('warning' in entry) run.warn(entry.warning);
    else if ('observation' in entry) (extras.observations ??= []).push(entry.observation);
    else if ('errorData' in entry) addErrorData(attempt, entry.errorData);
    else if ('runError' in entry) run.fail(entry.runError);
    else if ('listenerError' in entry) run.listenerFailed(entry.listenerError);
    else if ('secrets' in entry) run.learnSecrets(entry.secrets);
    else Object.assign(extras, entry);
  }
  // For Playwright's own reports.
  if (extras.logs)
    attempt.attachments.push({ name: 'log', contentType: 'text/plain', body: Buffer.from(extras.logs.join('\n')) });
  const places = locateSecrets(attempt, extras.logs ?? [], secretsAfter(attempt, store, run));
  if (places.length) extras.secrets = places;
  return extras;
}

/** Learns what the attempt has typed, and returns all that a merge may not know: its job has variables of its own. */
function secretsAfter({ steps }: PlaywrightResult, store: Store, run: RunningSuite): string[] {
  const { evidence } = run.settings;
  const redact = typeof evidence === 'object' ? evidence.redact : undefined;
  if (redact === false) return [];
  run.learnSecrets([...typedPasswords(steps), ...newVariableSecrets(store)]);
  return [...run.secrets, ...toArray(redact).filter((item) => typeof item === 'string')];
}
