import { rootLocales } from '../formats';
import type { Library } from './facts';

/** It loads all files in the order of their paths, each into the locale of its root key. */
export const rails: Library = {
  recognizes: (extension, start) => /^\.ya?ml$/.test(extension) && start().some((text) => rootLocales(text).length),
  syntax: 'ruby',
  takesPluralRule: true,
  parentLocales: true,
  localeFromContent: true,
  merging: { groupOf: () => '', winners: (paths) => paths.toSorted().slice(-1) },
};
