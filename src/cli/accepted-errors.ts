// What the baseline means to check-messages. It holds errors only, since a warning fails nothing.
import fs from 'node:fs';
import path from 'node:path';
import { readBaseline, updateBaseline } from '../localization/baseline/file';
import { lineOf, type Entries } from '../localization/baseline/format';
import type { CheckResult } from '../messages/check/check';
import type { Finding } from '../messages/check/finding';
import type { Request } from './arguments';

export interface Acceptance {
  file: string;
  accepted: Set<Finding>;
  /** How many entries name an error that is gone. */
  gone: number;
  /** After an update. */
  change?: { added: number; removed: number };
}

/** Finds the errors that a baseline accepts, after updating it if that is asked for. */
export function accept(file: string, { findings, checked }: CheckResult, request: Request): Acceptance {
  const dir = realPath(path.dirname(file));
  const nameOf = (bundleFile: string): string =>
    path
      .relative(dir, path.join(realPath(path.dirname(bundleFile)), path.basename(bundleFile)))
      .replaceAll(path.sep, '/');
  const toEntry = (one: Finding): Entries['bundles'] => ({ file: nameOf(one.path), fault: one.kind, key: one.key });
  const errors = new Map(findings.filter(({ severity }) => severity === 'error').map((one) => [one, toEntry(one)]));
  const known = new Set(checked.map(nameOf));
  // A job for one language may not have fetched the files of the others.
  const isPartial = request.locales ?? request.source?.bundle;
  const isCovered = (entry: Entries['bundles']): boolean =>
    known.has(entry.file) || (!isPartial && !fs.existsSync(path.resolve(dir, entry.file)));

  const change = request.update ? updateBaseline(file, 'bundles', [...errors.values()], isCovered) : undefined;
  const baseline = readBaseline(file, 'bundles');
  const found = new Set(Array.from(errors.values(), (entry) => lineOf('bundles', entry)));
  return {
    file,
    accepted: new Set([...errors].filter(([, entry]) => baseline.accepts(entry)).map(([finding]) => finding)),
    gone: baseline.entries.filter((entry) => isCovered(entry) && !found.has(lineOf('bundles', entry))).length,
    change: change && { added: change.added.length, removed: change.removed.length },
  };
}

/** So that a file has one name, through whichever link its folder is reached. The folder need not exist yet. */
function realPath(dir: string): string {
  if (fs.existsSync(dir)) return fs.realpathSync(dir);
  return path.dirname(dir) === dir ? dir : path.join(realPath(path.dirname(dir)), path.basename(dir));
}
