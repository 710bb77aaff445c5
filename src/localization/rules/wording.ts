// Sentences that several rules share.
import { describePlace } from '../../messages/base/errors';
import { quote } from '../../messages/base/quote';
import type { Entry } from '../../messages/bundles/bundle';
import { languageOf } from '../recognize/languages';
import type { PageLanguage } from '../recognize/page-language';

function placeOf({ file, line }: Entry): string {
  return describePlace({ path: file.path, line });
}

/** `in en (locales/en.json:3)`, which follows the key in a description. A .po file has the originals too. */
export function whereIs(entry: Entry): string {
  return `in ${languageOf(entry)} (${entry.file.original ? 'the original text in ' : ''}${placeOf(entry)})`;
}

/** What the page's locale has for an entry that is not its own. */
export function whatLocaleHas(entry: Entry, language: PageLanguage): string | undefined {
  if (language.lexicon.translationsOf(entry).some(({ file }) => file === entry.file)) return undefined;
  const own = language.translationOf(entry);
  if (!own) return `${language.locale} has no translation.`;
  const place = own.file.path === entry.file.path ? 'in the same file' : `(${placeOf(own)})`;
  return `${language.locale} has ${quote(own.text)} ${place}.`;
}
