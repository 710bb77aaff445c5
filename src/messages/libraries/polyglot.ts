import type { Library } from './facts';

export const polyglot: Library = { syntax: 'polyglot', takesPluralRule: true, parentLocales: false };
