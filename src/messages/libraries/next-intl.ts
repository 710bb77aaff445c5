import type { Library } from './facts';

/** next-intl has no fallback of its own. An application merges two files, and so all texts are formatted in one locale. */
export const nextIntl: Library = {
  signs: { packages: /^(next|use)-intl$/, formats: /json/ },
  syntax: 'icu',
  parentLocales: false,
  tagsAreArguments: true,
};
