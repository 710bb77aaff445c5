import type { Library } from './facts';

/** An application is built from one file, and shows the source text of what that lacks. */
export const angular: Library = {
  signs: { packages: /^@angular\/localize$/, formats: /xliff/ },
  syntax: 'xliff',
  parentLocales: false,
  skipEmpty: false,
  firstWins: true,
};
