// Sentences that several rules share.
import { describePlace } from '../../messages/base/errors';
import { quote } from '../../messages/base/quote';
import type { Entry } from '../../messages/bundles/bundle';
import { languageOf } from '../recognize/languages';
import type { PageLanguage } from '../recognize/page-language';

function placeOf({ file, line }: Entry): string {
  return describePlace({ path: file.path, line });
}

/** `in en (locales/en.json:3)`, which follows the key in a description. */
export function whereIs(entry: Entry): string {
  return `in ${languageOf(entry)} (${placeOf(entry)})`;
}

/** What the page's locale has for an entry that is not its own. */
export function whatLocaleHas(entry: Entry, language: PageLanguage): string | undefined {
  if (language.lexicon.translationsOf(entry).some(({ file }) => file === entry.file)) return undefined;
  const own = language.translationOf(entry);
  return `${language.locale} has ${own ? `${quote(own.text)} (${placeOf(own)})` : 'no translation'}.`;
}
