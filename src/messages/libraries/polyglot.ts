import type { Library } from './facts';

export const polyglot: Library = {
  signs: { packages: /^(node|ra-i18n)-polyglot$/, formats: /json/ },
  syntax: 'polyglot',
  takesPluralRule: true,
  parentLocales: false,
};
