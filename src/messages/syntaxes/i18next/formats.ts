import { createInstance, type i18n } from 'i18next';
import type { IntlFormat, LocaleData } from '../../base/locales';
import { optionNamesOf } from '../../locale-data/intl';

export type Formats = NonNullable<i18n['services']['formatter']>;

const INTL_TYPES: Record<string, IntlFormat['type']> = {
  number: 'NumberFormat',
  currency: 'NumberFormat',
  datetime: 'DateTimeFormat',
  relativetime: 'RelativeTimeFormat',
  list: 'ListFormat',
};

/** i18next's own formats, such as `{{when, datetime}}`. With `localeData`, they write as those do and not as Node does. */
export function createFormats(localeData?: LocaleData): Formats {
  const plain = createInstance();
  void plain.init({ initAsync: false, resources: {}, lng: 'en' });
  const formats = plain.services.formatter!;
  if (!localeData) return formats;
  for (const [name, type] of Object.entries(INTL_TYPES)) {
    formats.add(name, (value: unknown, language = 'en', given: Record<string, unknown>) => {
      // i18next passes all the arguments of the message along with the options.
      const options = Object.fromEntries(optionNamesOf(type).map((option) => [option, given[option]]));
      if (name === 'currency') options.style = 'currency';
      const unit = name === 'relativetime' ? (given.range as string | undefined) || 'day' : undefined;
      return localeData.write({ type, locale: language.replaceAll('_', '-'), options, unit }, value);
    });
  }
  return formats;
}
