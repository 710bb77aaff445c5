import { DEFAULT_BUNDLE } from '../formats/format';
import type { Library } from './facts';
import { withSingleBraces } from './ngx-translate';

/** A scope is a folder, and so a bundle, whose name begins its keys. */
export const transloco: Library = {
  signs: { packages: /^@(jsverse|ngneat)\/transloco$/, formats: /json/ },
  syntax: 'double-braces-with-keys',
  pluralsAreIcu: true,
  referencesInBraces: true,
  parentLocales: false,
  skipEmpty: true,
  toIcu: withSingleBraces,
  bundleSeparator: '.',
  bundleAlias: scopeAlias,
  defaultBundle: DEFAULT_BUNDLE,
};

/** `teaRoom` for `tea-room`, and `shop` for `Shop`. An underscore starts no new word, so `admin_page` is `adminpage`. */
function scopeAlias(name: string): string {
  const words = name.split(/\b/).map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  const joined = words.join('');
  return (joined.charAt(0).toLowerCase() + joined.slice(1)).replace(/[\s_/-]/g, '');
}
