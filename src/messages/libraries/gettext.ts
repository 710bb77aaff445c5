import path from 'node:path';
import { cultureChain } from '../base/locales';
import type { Library } from './facts';
import { withLinguiQuotes } from './lingui';

const DJANGO_CORE = /(^|[\\/])conf[\\/]locale[\\/]/;

/** The flags of an entry give its syntax. The folders of one domain are merged as Django does it. */
export const gettext: Library = {
  recognizes: (extension) => extension === '.po',
  parents: cultureChain,
  parentLocales: true,
  // ICU in a .po file is mostly Lingui's, under a header that a translation tool has rewritten.
  toIcu: withLinguiQuotes,
  // Django's npgettext does, and GNU's does not.
  pluralsDropContext: (bundle) => /\bdjango(js)?$/.test(bundle),
  merging: {
    groupOf: (bundle) => path.posix.basename(bundle),
    // The earlier of INSTALLED_APPS wins, and Django's own texts come last. For a parent locale the order is reversed.
    winners(paths, { isListed, isInherited }) {
      const byOrigin = [false, true].map((isCore) => paths.filter((one) => DJANGO_CORE.test(one) === isCore));
      const ranks = isListed ? paths.map((one) => [one]) : byOrigin.filter(({ length }) => length);
      return ranks.at(isInherited ? -1 : 0)!;
    },
  },
};
