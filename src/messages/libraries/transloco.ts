import { DEFAULT_BUNDLE } from '../formats/format';
import type { Library } from './facts';
import { withSingleBraces } from './ngx-translate';

/** A scope is a folder, and so a bundle, whose name begins its keys. */
export const transloco: Library = {
  syntax: 'transloco',
  parentLocales: false,
  skipEmpty: true,
  toIcu: withSingleBraces,
  bundleSeparator: '.',
  bundleAlias: (name) => name.replace(/[-/](\w)/g, (_, first: string) => first.toUpperCase()),
  defaultBundle: DEFAULT_BUNDLE,
};
