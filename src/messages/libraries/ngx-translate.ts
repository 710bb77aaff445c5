import type { Library } from './facts';

export const ngxTranslate: Library = { syntax: 'double-braces', parentLocales: false };
