import type { FullConfig } from '@playwright/test';
import { attempt } from '../../messages/base/errors';
import { openCatalog } from '../../messages/look-up/catalog';
import { readsAs } from '../../localization/recognize/languages';
import { messageSources } from '../../config/settings';
import type { TestNGOptions } from '../../config/options';

/** Throws unless there are bundles in the language that the suite is written in. */
export function checkWrittenIn(options: TestNGOptions, writtenIn: string, config: FullConfig): void {
  const localesFound = (): string[] => {
    const catalog = openCatalog(messageSources(options, config), writtenIn);
    // In gettext and its like, the original texts are the keys of the other languages' files.
    const ofKeys = catalog.bundles.flatMap(({ format, source }) =>
      format.bilingual || source.fallbackToKey ? (source.fallbackLocale ?? 'en') : [],
    );
    return [...new Set([...catalog.locales(), ...ofKeys])].sort();
  };
  if (!options.messages) {
    const found = attempt(localesFound);
    throw new Error(
      `localization.writtenIn needs the "messages" option, which says where the translations are. Add it, as in ` +
        `messages: { dir: 'locales' }. ${found ? `That folder has: ${found.join(', ')}.` : 'No locales were found.'}`,
    );
  }
  const found = localesFound();
  if (found.some((locale) => readsAs(locale, writtenIn))) return;
  throw new Error(
    `localization.writtenIn is "${writtenIn}", but the bundles have no texts in that language. They have: ` +
      `${found.join(', ')}. Name the language that the tests are written in, or correct the "messages" option.`,
  );
}
