import type { Library } from './facts';

/** It tries the parents that are loaded. Files do not show which those are, so `parentLocales` is left open. */
export const vueI18n: Library = { syntax: 'vue', takesPluralRule: true };
