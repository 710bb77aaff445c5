// Makes a finding of what a rule says about a text, and holds it against the baseline.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { describePlace } from '../messages/base/errors';
import { quote } from '../messages/base/quote';
import type { Entry } from '../messages/bundles/bundle';
import type { Finding } from '../model/observation';
import type { Baseline } from './baseline/file';
import { entriesOfFinding, lineOf } from './baseline/format';
import { entryForFinding } from './ignore-entries';
import type { Spot } from './page/texts';
import type { PageLanguage } from './recognize/page-language';
import { rules } from './rules';
import type { Problem } from './rules/rule';
import { whereIs } from './rules/wording';

export interface FindingOnPage extends Finding {
  spots: Spot[];
  /** A bundle that is still loading could mend it. */
  mayBeLoading: boolean;
}

export interface FindingContext {
  language: PageLanguage;
  configDir: string;
  baseline?: Baseline<'pages'>;
  mask: (text: string) => string;
}

export function createFinding(
  { fault, level, text, url }: Pick<Finding, 'fault' | 'level' | 'text' | 'url'>,
  problem: Problem,
  spots: Spot[],
  context: FindingContext,
): FindingOnPage {
  const { language, configDir, mask } = context;
  const { explanation, advice, fileToEdit } = problem;
  const fromConfig = (file?: string): string | undefined =>
    file && path.relative(configDir, file).replaceAll(path.sep, '/');
  const [detail, stableText] = [problem.detail, problem.stableText].map((one) => one && mask(one));
  const found = { locale: language.locale, fault, text: mask(text), detail, stableText };
  const { entry, otherKeys, accepted } = chooseEntry(found, problem, context);
  const key = entry && language.keyOf(entry);
  const place = problem.place ?? (entry && { path: entry.file.path, line: entry.line });

  const shown = JSON.stringify(found.text.replace(/^(.{2000}).+/su, '$1…'));
  const sentences = [
    `${rules[fault].title}: ${shown}${/[.!?…。]"$/.test(shown) ? '' : '.'}`,
    entry && `Key ${quote(key!)} ${whereIs(entry)}.`,
    explanation,
  ];
  const recognition = language.recognizer().recognize(text);
  const isFixedText = recognition && !recognition.match?.args.length;
  const [first] = entriesOfFinding({ ...found, key });
  return {
    ...found,
    id: createHash('sha256').update(lineOf('pages', first!)).digest('hex').slice(0, 16),
    level,
    key,
    otherKeys,
    file: fromConfig(place?.path),
    line: place?.line,
    description: mask(sentences.filter(Boolean).join(' ')),
    advice: `${advice}${fileToEdit ? ` in ${describePlace({ path: fileToEdit })}` : ''}.`,
    fileToEdit: fromConfig(fileToEdit),
    ignore: entryForFinding({ ...found, key: isFixedText ? undefined : key }),
    url: mask(url),
    accepted,
    spots,
    mayBeLoading: !problem.isLasting,
  };
}

/** A page does not tell which of the messages with one text it shows, so the baseline decides which key is named. */
function chooseEntry(
  found: Pick<Finding, 'locale' | 'fault' | 'text' | 'detail' | 'stableText'>,
  { entry, orEntries = [], andEntries = [] }: Problem,
  { language, baseline }: FindingContext,
): { entry?: Entry; otherKeys?: string[]; accepted: boolean } {
  const isAccepted = (one?: Entry): boolean =>
    !!baseline?.accepts(entriesOfFinding({ ...found, key: one && language.keyOf(one) })[0]!);
  if (!entry) return { accepted: isAccepted() };
  const entries = [entry, ...orEntries, ...andEntries];
  const accepted = andEntries.length ? entries.every(isAccepted) : entries.some(isAccepted);
  const named = entries.find((one) => isAccepted(one) === accepted)!;
  const otherKeys = new Set(andEntries.map((one) => language.keyOf(one)));
  otherKeys.delete(language.keyOf(named));
  return { entry: named, otherKeys: otherKeys.size ? [...otherKeys] : undefined, accepted };
}
