import type { LibraryName, MessageSource } from '../base/types';
import { angular } from './angular';
import { dotnet } from './dotnet';
import { USUAL, type Library, type Source } from './facts';
import { gettext } from './gettext';
import { i18next } from './i18next';
import { java } from './java';
import { lingui } from './lingui';
import { nextIntl } from './next-intl';
import { ngxTranslate } from './ngx-translate';
import { polyglot } from './polyglot';
import { rails } from './rails';
import { reactIntl } from './react-intl';
import { transloco } from './transloco';
import { vueI18n } from './vue-i18n';

/** The first that recognizes a bundle has it. */
const LIBRARIES: Record<LibraryName, Library> = {
  java,
  i18next,
  'react-intl': reactIntl,
  'next-intl': nextIntl,
  'vue-i18n': vueI18n,
  'ngx-translate': ngxTranslate,
  transloco,
  angular,
  lingui,
  polyglot,
  rails,
  gettext,
  dotnet,
};

/** The facts of a source's library, or else of the one that its files show, with the given options over them. */
export function withFacts(given: MessageSource, extension = '', start = (): string[] => []): Source {
  const named = given.i18next ? i18next : given.library && LIBRARIES[given.library];
  if (given.pluralRule && named && !named.takesPluralRule && (given.syntax ?? named.syntax) === named.syntax)
    throw new Error(`"pluralRule" has no effect with library: '${given.library ?? 'i18next'}'. Remove it.`);
  const shown = named ?? Object.values(LIBRARIES).find((one) => one.recognizes?.(extension, start));
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  // Only a library that is named settles the syntax: files say more exactly what theirs is.
  return { ...USUAL, ...shown, syntax: named?.syntax, ...named?.configured?.(given), ...options, dir: given.dir };
}
