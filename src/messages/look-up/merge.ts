import { obtain, toArray } from '../../model/collections';
import { isSameLanguage } from '../base/locales';
import { groupOf, type Entry } from '../bundles/bundle';
import { chainOf } from '../bundles/chain';

/** Which of the entries that several bundles have for a bare key the application shows. Throws if that is unknown. */
export function chooseAmong(entries: Entry[], key: string, locale: string): Entry {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) obtain(groups, groupOf(entry.bundle), () => []).push(entry);
  const rivals = [...groups.values()].flatMap((group) => winnersOf(group, locale));
  const first = rivals[0]!;
  const areMerged = rivals.every(({ bundle }) => bundle.source.merging);
  if (rivals.length === 1 || (areMerged && rivals.every(({ text }) => text === first.text))) return first;
  const names = rivals.map(({ bundle }) => `"${bundle.name}:${key}"`).join(' or ');
  const order = areMerged ? ', or list the bundles in "bundle", the one that wins first' : '';
  throw new Error(`Several bundles have the key "${key}". Write ${names}${order}.`);
}

function winnersOf(group: Entry[], locale: string): Entry[] {
  const { merging } = group[0]!.bundle.source;
  if (!merging) return group.slice(0, 1);
  // The longer of two locales of a language is the more specific.
  const closeness = ({ file }: Entry): number => file.locale.length + (isSameLanguage(file.locale, locale) ? 100 : 0);
  const best = Math.max(...group.map(closeness));
  const nearest = group.filter((entry) => closeness(entry) === best);
  const { bundle, file } = nearest[0]!;
  const place = (entry: Entry): number => toArray(bundle.source.bundle).indexOf(entry.bundle.name);
  // An earlier source overrides a later one.
  const tied = nearest.filter((entry) => entry.bundle.folder === bundle.folder).sort((a, b) => place(a) - place(b));
  const isInherited = bundle.siblings.some((one) => chainOf(one, locale)[0]?.locale.startsWith(`${file.locale}-`));
  const paths = tied.map((entry) => entry.file.path);
  const winners = merging.winners(paths, { isListed: place(tied[0]!) !== -1, isInherited });
  return tied.filter((entry) => winners.includes(entry.file.path));
}
