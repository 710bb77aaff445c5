import { resourceBundleChain } from '../base/locales';
import type { Library } from './facts';

/** ResourceBundle and MessageFormat, as Spring uses them. */
export const java: Library = {
  recognizes: (extension) => extension === '.properties',
  syntax: 'java',
  parents: resourceBundleChain,
  parentLocales: true,
  refusesEquivalents: true,
};
