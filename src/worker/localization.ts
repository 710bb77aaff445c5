// Gives the audit and toBeLocalized what only a worker has: the config, the journal and the typed passwords.
import type { TestInfo } from '@playwright/test';
import { maskOf } from '../config/mask';
import { active, baselineOf, configDirOf } from '../config/settings';
import { readBaseline, type Baseline } from '../localization/baseline/file';
import { Inspector, type CallOptions } from '../localization/inspector';
import { Recorder } from '../localization/recorder';
import { SourceIndex, type StoredIndex } from '../localization/sources/source-index';
import type { Messages } from '../messages';
import { toArray } from '../model/collections';
import type { JournalEntry } from '../model/handover';
import { Store } from '../model/store';
import { knownPasswords } from './evidence/passwords';

/** An attempt, as far as a recorder needs it. */
export interface Reporting {
  testInfo: TestInfo;
  tellRunner: (entry: JournalEntry) => void;
}

let baseline: Baseline<'pages'> | undefined;
let sourceIndex: SourceIndex | undefined;
let masking: { passwords: number; mask: (text: string) => string } | undefined;
const printedWarnings = new Set<string>();

/** The inspector of a call of `toBeLocalized`, or without `call` that of the audit. Throws if the bundles cannot be read. */
export function inspectorOf(testInfo: TestInfo, messages: Messages, call?: CallOptions): Inspector {
  const { localization = {} } = active.settings!;
  const file = baselineOf(active.settings!, testInfo.config)?.file;
  if (file) baseline ??= readBaseline(file, 'pages');
  // With `writtenIn` alone, pages are read only to learn their language.
  const options = call || localization.audit ? localization : { ...localization, rules: { '*': 'off' } as const };
  const configDir = configDirOf(testInfo.config);
  const sources = toArray(localization.sources).length ? readSourceIndex : undefined;
  return new Inspector(messages, {
    options,
    call,
    sources,
    baseline,
    configDir,
    mask,
    warn: (text) => warn(testInfo, text),
  });
}

export function recorderOf({ testInfo, tellRunner }: Reporting, locale: string): Recorder {
  const { audit, writtenIn } = active.settings!.localization ?? {};
  return new Recorder(locale, {
    attempt: testInfo,
    tell: (observation) => tellRunner({ observation }),
    mask,
    isAudited: !!audit,
    checksLanguage: !!(audit ?? writtenIn),
    isUpdating: isUpdatingBaseline(testInfo),
    isFirstInRun,
  });
}

export function isUpdatingBaseline({ config }: TestInfo): boolean {
  return baselineOf(active.settings!, config)?.isUpdating ?? false;
}

function mask(text: string): string {
  const passwords = knownPasswords.size;
  if (masking?.passwords !== passwords) masking = { passwords, mask: maskOf(active.settings!, [...knownPasswords]) };
  return masking.mask(text);
}

function readSourceIndex(): SourceIndex {
  if (sourceIndex) return sourceIndex;
  const stored = Store.inherited()?.get<StoredIndex>('localization', 'sources');
  if (!stored)
    throw new Error(`The run has made no index of "localization.sources", so hard-coded texts cannot be found.`);
  return (sourceIndex = new SourceIndex(stored));
}

/** Two workers that ask at once may both be first, which only makes the results larger. */
function isFirstInRun(name: string): boolean {
  const store = Store.inherited();
  if (store?.get('localization', name)) return false;
  store?.set('localization', name, true);
  return true;
}

/** Each test gets the annotation once, and each worker prints it once. */
function warn({ annotations }: TestInfo, description: string): void {
  if (!annotations.some((one) => one.description === description)) annotations.push({ type: 'warning', description });
  if (!printedWarnings.has(description)) console.warn(description);
  printedWarnings.add(description);
}
