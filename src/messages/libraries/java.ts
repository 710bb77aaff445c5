import { resourceBundleChain } from '../base/locales';
import type { Library } from './facts';

/** ResourceBundle and MessageFormat, as Spring uses them. */
export const java: Library = {
  recognizes: (extension) => extension === '.properties',
  syntax: 'java',
  parents: resourceBundleChain,
  parentLocales: true,
  refusesEquivalents: true,
  complaints: [
    { about: 'key', pattern: /Can't find resource for bundle \S+, key \S+/ },
    // The template engines JSTL, JSF and Thymeleaf catch that exception, and print the key between question marks.
    { about: 'key', pattern: /(?<![?\w])\?{2,3}[a-z][\w.-]*\?{2,3}/i },
  ],
};
