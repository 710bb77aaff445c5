import type { Library } from './facts';

/** For a missing translation react-intl shows the `defaultMessage`, which it formats in its `defaultLocale`. */
export const reactIntl: Library = {
  signs: { packages: /^react-intl$/, formats: /json/ },
  syntax: 'icu',
  parentLocales: false,
  skipEmpty: true,
  formatsInTextLocale: true,
  tagsAreArguments: true,
};
