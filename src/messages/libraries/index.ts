import type { LibraryName, MessageSource } from '../base/types';
import { angular } from './angular';
import { dotnet } from './dotnet';
import { USUAL, type Complaint, type GivenSource, type Library, type Source } from './facts';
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

const NAMES = Object.keys(LIBRARIES) as LibraryName[];

/** The library that a source names, by the `library` option or by giving that library's own options. */
export function namedLibrary(given: MessageSource): LibraryName | undefined {
  return NAMES.find((name) => LIBRARIES[name].isImpliedBy?.(given)) ?? given.library;
}

/** The facts of a source's library, or else of the one that its files show, with the given options over them. */
export function withFacts(given: GivenSource, extension = '', start = (): string[] => []): Source {
  const name = namedLibrary(given);
  const named = name && LIBRARIES[name];
  if (given.pluralRule && named && !named.takesPluralRule && (given.syntax ?? named.syntax) === named.syntax)
    throw new Error(`"pluralRule" has no effect with library: '${name}'. Remove it.`);
  const shown = named ?? Object.values(LIBRARIES).find((one) => one.recognizes?.(extension, start));
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  // Only a library that is named settles the syntax: files say more exactly what theirs is.
  const facts = { ...USUAL, ...shown, syntax: named?.syntax, ...shown?.configured?.(given) };
  const fallbackLocale = facts.settlesFallback ? facts.fallbackLocale : given.assumedFallbackLocale;
  const pluralsAreIcu = facts.pluralsAreIcu && !given.syntax;
  return { ...facts, fallbackLocale, pluralsAreIcu, ...options, library: name, dir: given.dir };
}

/** The libraries that an application may use, by its npm packages and the formats of its bundles. */
export function librariesShownBy(packages: string[], formats: string[]): LibraryName[] {
  return NAMES.filter((name) => {
    const { signs } = LIBRARIES[name];
    return signs && packages.some((one) => signs.packages.test(one)) && formats.some((one) => signs.formats.test(one));
  });
}

const COMPLAINTS = Object.values(LIBRARIES).flatMap(({ complaints = [] }) => complaints);

/** The part of a text that a library printed because it could not make the message. A page may use several libraries. */
export function complaintIn(text: string): { part: string; about: Complaint['about'] } | undefined {
  for (const { about, pattern } of COMPLAINTS) {
    const part = pattern.exec(text)?.[0];
    if (part) return { part, about };
  }
  return undefined;
}
