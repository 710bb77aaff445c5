import type { Library } from './facts';

/** vue-i18n tries the parents that are loaded. Files do not show which those are, so `parentLocales` is left open. */
export const vueI18n: Library = {
  signs: { packages: /^(vue-i18n|@nuxtjs\/i18n)$/, formats: /json|ya?ml/ },
  syntax: 'vue',
  takesPluralRule: true,
};
