import type { Library } from './facts';

export const polyglot: Library = { syntax: 'polyglot', parentLocales: false };
