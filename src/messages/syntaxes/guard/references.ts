import { attempt } from '../../base/errors';
import type { MessageArgs } from '../../base/types';
import { findEntry, type Entry } from '../../bundles/bundle';
import { mainFileOf } from '../../bundles/chain';
import { declaredSyntax } from '../detect';

/** A path of keys after a mark, or what a translation tool replaces before the application sees it. */
const REFERENCE = /(?:\{\s*[@$]?|\$t\(\s*|@[.\w]*:\(?)([\w-]+(?:\.[\w-]+)+)|\[%key:[^%\]]+%\]/g;

/** The keys that a text refers to, as in `{base.brew}`, unless the test gives arguments of those names. */
export function referencesIn(entry: Entry, args: MessageArgs = {}): string[] {
  const { text, file, bundle } = entry;
  // A library that is named resolves its own references, so what it leaves in braces is an argument. ICU has none.
  const isLost = bundle.source.referencesInBraces && declaredSyntax(entry) === 'icu';
  return Array.from(text.matchAll(isLost ? /\{\{\s*(\w+)\s*\}\}/g : REFERENCE)).flatMap(([source, key]) => {
    if (key === undefined) return source;
    if (key in args || key.split('.')[0]! in args || (bundle.source.library && !isLost && source[0] === '{')) return [];
    return attempt(() => findEntry(bundle, [file, mainFileOf(bundle)], [key])) ? key : [];
  });
}
