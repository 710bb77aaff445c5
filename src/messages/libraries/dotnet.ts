import { cultureChain } from '../base/locales';
import type { Library } from './facts';

/** ResourceManager and String.Format. */
export const dotnet: Library = {
  recognizes: (extension) => extension === '.resx',
  syntax: 'composite',
  parents: cultureChain,
  parentLocales: true,
  localDecimals: true,
};
