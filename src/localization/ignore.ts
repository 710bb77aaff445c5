// What `ignore` means, in the config and in a call.
import { types } from 'node:util';
import { fold } from '../messages/match/comparison';
import { pathOf, withoutQuery } from './ignore-entries';
import type { IgnoredText } from './options';
import type { Lexicon } from './recognize/lexicon';
import { bareKey, qualifiedKey } from './recognize/bundle-files';
import type { RecognizedText } from './recognize/splitter';

type Pattern = string | RegExp;

const isPattern = (entry: IgnoredText): entry is Pattern => typeof entry === 'string' || types.isRegExp(entry);

function fits(pattern: Pattern, text: string): boolean {
  return typeof pattern === 'string' ? fold(pattern, 'visible') === text : text.search(pattern) !== -1;
}

export function ignoredSelectors(ignore: IgnoredText[]): string[] {
  return ignore.flatMap((entry) => (!isPattern(entry) && 'selector' in entry ? entry.selector : []));
}

/** A string is the whole address or its path. The query and the fragment do not count. */
export function ignoresPage(ignore: IgnoredText[], url: string): boolean {
  const address = withoutQuery(url);
  return ignore.some((entry) => {
    if (isPattern(entry) || !('url' in entry)) return false;
    return typeof entry.url === 'string' ? [address, pathOf(address)].includes(entry.url) : fits(entry.url, url);
  });
}

/** A key's text is ignored whichever key is named for it, unless that key has no translation and so is at fault. */
export function ignoresText(
  ignore: IgnoredText[],
  recognized: Partial<RecognizedText> & { text: string },
  lexicon: Lexicon,
): boolean {
  const { text, whole = text, entry, entries = [] } = recognized;
  const alike = entry
    ? [entry, ...entries.filter((one) => lexicon.isTranslated(one) === lexicon.isTranslated(entry))]
    : [];
  const keys = alike.flatMap((one) => [bareKey(one), qualifiedKey(one)]);
  return ignore.some((one) =>
    isPattern(one) ? fits(one, text) || fits(one, whole) : 'key' in one && keys.some((key) => fits(one.key, key)),
  );
}
