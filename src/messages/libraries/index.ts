import type { LibraryName, MessageSource } from '../base/types';
import { withI18nextOptions } from './i18next';

const SYNTAXES: Record<LibraryName, MessageSource['syntax']> = {
  java: 'java',
  i18next: 'i18next',
  'react-intl': 'icu',
  'next-intl': 'icu',
  'vue-i18n': 'vue',
  'ngx-translate': 'i18next',
  transloco: 'i18next',
  angular: undefined,
  lingui: 'icu',
  polyglot: 'ruby',
  rails: 'ruby',
  gettext: undefined,
  dotnet: undefined,
};

/** A source with the facts of its library, where no option overrides them. */
export function withLibrary(source: MessageSource): MessageSource {
  return withI18nextOptions({ ...source, syntax: source.syntax ?? (source.library && SYNTAXES[source.library]) });
}
