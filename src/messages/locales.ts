/** The locale of a file that has none in its name. */
export const ROOT = '';

interface Subtags {
  language: string;
  script?: string;
  region?: string;
  variant?: string;
}

const TAG = /^([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?(?:-([a-z\d]{5,8}|\d{4}|ny))?(?=$|-)/;
const RENAMED: Record<string, string> = { iw: 'he', in: 'id', ji: 'yi' };

function split(locale: string): Subtags {
  const [, language = '', script, region, variant] = TAG.exec(locale.toLowerCase().replaceAll('_', '-')) ?? [];
  return {
    language: RENAMED[language] ?? language,
    script: script && script.charAt(0).toUpperCase() + script.slice(1),
    region: region?.toUpperCase(),
    variant,
  };
}

function join(...subtags: (string | undefined)[]): string {
  return subtags.filter(Boolean).join('-');
}

/** One spelling for `de_DE`, `de-DE` and `de-de`, without extensions. */
export function normalizeLocale(locale: string): string {
  const { language, script, region, variant } = split(locale);
  return join(language, script, region, variant);
}

/** The spelling that `Intl` accepts, with extensions. */
export function intlLocale(locale: string): string {
  return locale.replaceAll('_', '-');
}

export function regionOf(locale: string): string | undefined {
  return split(locale).region;
}

export function isSameLanguage(a: string, b: string): boolean {
  const [first, second] = [a, b].map((locale) => split(locale).language.replace(/^n[bn]$/, 'no'));
  return first === second;
}

let languageNames: Intl.DisplayNames | undefined;

/** The locale that a part of a file name spells, if it does: `de_CH` and `fil` do, `ui` and `new` do not. */
export function localeInName(text: string): string | undefined {
  const { language, region, variant } = split(text);
  const locale = normalizeLocale(text);
  if (!language || locale.length !== text.length || (variant && !region)) return undefined;
  if (language.length === 3) return Intl.PluralRules.supportedLocalesOf(language).length ? locale : undefined;
  languageNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  return languageNames.of(language) ? locale : undefined;
}

/** The locales that i18next tries, most specific first. */
export function i18nextChain(locale: string): string[] {
  const { language, script, region } = split(locale);
  return [...new Set([normalizeLocale(locale), join(language, script, region), join(language, script), language])];
}

const CHINESE_SCRIPTS: Record<string, string> = { CN: 'Hans', SG: 'Hans', TW: 'Hant', HK: 'Hant', MO: 'Hant' };
const CHINESE_REGIONS: Record<string, string> = { Hans: 'CN', Hant: 'TW' };

/** The locales that ResourceBundle tries, most specific first, without the root. */
export function resourceBundleChain(locale: string): string[] {
  const tags = split(locale);
  const { language, region, variant } = tags;
  const chinese = language === 'zh';
  const script = tags.script ?? (chinese ? CHINESE_SCRIPTS[region ?? ''] : undefined);
  const plainRegion = region ?? (chinese ? CHINESE_REGIONS[script ?? ''] : undefined);
  const tails = [
    ...(script ? [join(script, region, variant), join(script, region), script] : []),
    ...[join(plainRegion, variant), plainRegion, undefined],
  ];
  // Bokmål has two codes that stand in for each other, and Nynorsk ends at the general one.
  const languages = { no: ['no', 'nb'], nb: ['nb', 'no'] }[language] ?? [language];
  const chain = tails.flatMap((tail) => languages.map((code) => join(code, tail)));
  return [...new Set(language === 'nn' ? [...chain, 'no-NO-ny', 'no-NO', 'no'] : chain)];
}
