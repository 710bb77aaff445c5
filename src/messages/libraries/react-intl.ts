import type { Library } from './facts';

/** What it lacks is the `defaultMessage`, which it formats in its `defaultLocale`. */
export const reactIntl: Library = {
  signs: { packages: /^react-intl$/, formats: /json/ },
  syntax: 'icu',
  parentLocales: false,
  skipEmpty: true,
  formatsInTextLocale: true,
  tagsAreArguments: true,
};
