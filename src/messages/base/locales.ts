/** The locale of a file that has none in its name. */
export const ROOT = '';

/** Where a message is formatted. `locale` is spelt for `Intl`. */
export interface Setting {
  locale: string;
  timeZone?: string;
  /** Default: Node's. */
  localeData?: LocaleData;
}

/** A formatter of `Intl`, as plain data. */
export interface IntlFormat {
  type: 'DateTimeFormat' | 'NumberFormat' | 'RelativeTimeFormat' | 'ListFormat';
  locale: string;
  options: object;
  /** Of a relative time, such as `day`. */
  unit?: string;
}

/** How some JavaScript engine writes dates and numbers. Node and the browsers do not agree on all of them. */
export interface LocaleData {
  /** Changes whenever `write` may give other texts than before. No two sets of data share one. */
  readonly revision: number;
  write(format: IntlFormat, value: unknown): string;
}

/** Equal for settings that write every value in the same way. */
export function settingId({ locale, timeZone, localeData }: Setting): string {
  return `${locale} ${timeZone} ${localeData?.revision}`;
}

interface Subtags {
  language: string;
  script?: string;
  region?: string;
  variant?: string;
}

const TAG = /^([a-z]{2,3})(?:-([a-z]{4}))?(?:-([a-z]{2}|\d{3}))?(?:-([a-z\d]{5,8}|\d{4}|ny))?(?=$|-)/;
/** The regions that are reserved for private use, as in `en-XA` and `ar-XB`. XK is in real use, for Kosovo. */
const PRIVATE_REGION = /^(X[^K]|ZZ)$/;
const RENAMED: Record<string, string> = { iw: 'he', in: 'id', ji: 'yi' };

function split(locale: string): Subtags {
  const tag = intlLocale(locale).toLowerCase();
  const [, language = '', script, region, variant = /-(x-pseudo\w*)$/.exec(tag)?.[1]] = TAG.exec(tag) ?? [];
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

const SCRIPT_MODIFIERS: Record<string, string> = { latin: 'Latn', cyrillic: 'Cyrl', devanagari: 'Deva' };

/** The spelling that `Intl` accepts, with extensions. Of gettext's `sr@latin` and `ca@valencia` too. */
export function intlLocale(locale: string): string {
  const tag = locale.replaceAll('_', '-');
  if (!tag.includes('@')) return tag;
  const [base = '', modifier = ''] = tag.split('@');
  const script = SCRIPT_MODIFIERS[modifier.toLowerCase()];
  return script ? base.replace(/^[a-z]+/i, `$&-${script}`) : `${base}-${modifier}`;
}

export function regionOf(locale: string): string | undefined {
  return split(locale).region;
}

/** Whether a locale is made up for testing, such as `en-XA` or `en-x-pseudo`. */
export function isPseudoLocale(locale: string): boolean {
  return isPseudo(split(locale));
}

function isPseudo({ language, region = '', variant = '' }: Subtags): boolean {
  return language === 'qps' || PRIVATE_REGION.test(region) || variant.includes('pseudo');
}

/** `en-GB` is English as `en-US` is. A pseudo-locale is a language of its own. */
export function isSameLanguage(a: string, b: string): boolean {
  const [first, second] = [a, b].map((locale) => {
    const subtags = split(locale);
    return isPseudo(subtags) ? normalizeLocale(locale) : subtags.language.replace(/^n[bn]$/, 'no');
  });
  return first === second;
}

// ISO 639-1. Intl knows them too, but asking it would add some 20 ms to the first look-up of every worker.
const TWO_LETTER_LANGUAGES = `
  aa ab ae af ak am an ar as av ay az ba be bg bh bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz ee el en
  eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik in io is it iu iw
  ja ji jv jw ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mo mr ms mt
  my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg sh si sk sl sm
  sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu`;

/** The locale that a part of a file name spells, if it does: `de_CH` and `fil` do, `ui` and `new` do not. */
export function localeInName(text: string): string | undefined {
  const { language, region, variant } = split(text);
  const locale = normalizeLocale(text);
  if (!language || locale.length !== intlLocale(text).length) return undefined;
  if (variant && !region && !text.includes('@') && !isPseudoLocale(text)) return undefined;
  const isLanguage =
    language.length === 2
      ? TWO_LETTER_LANGUAGES.includes(language)
      : Intl.PluralRules.supportedLocalesOf(language).length > 0;
  return isLanguage ? locale : undefined;
}

/** Of some locales, the one that means the same: `de-DE` for `de`, `zh-Hans` for `zh-CN`, or a language's only one. */
export function equivalentOf(locale: string, locales: string[]): string | undefined {
  const related = [...new Set(locales)].filter((other) => isSameLanguage(other, locale) && isSameScript(other, locale));
  if (related.length === 1 && normalizeLocale(locale) === split(locale).language) return related[0];
  return related.find((other) => inFull(other).baseName === inFull(locale).baseName);
}

function inFull(locale: string): Intl.Locale {
  return new Intl.Locale(normalizeLocale(locale).replace(/-ny$/, '')).maximize();
}

/** `zh-CN` is written as `zh` is, but `zh-TW` is not. */
export function isSameScript(a: string, b: string): boolean {
  return a === b || inFull(a).script === inFull(b).script;
}

/** Whether a name such as `cn` or `ger` may be meant for a locale, which that of another language is not. */
export function mayMean(label: string, locale: string): boolean {
  const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  const [meant, own] = [label, locale].map((one) => split(one).language && names.of(split(one).language));
  // "chn" is the code of Chinook Jargon, and yet is written for Chinese.
  return !meant || meant === own || Boolean(own?.toLowerCase().startsWith(label.slice(0, 2)));
}

/** A locale with ever fewer subtags. */
export function tagChain(locale: string): string[] {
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

/** The same, but `zh-CN` comes before `zh-Hans`. */
export function cultureChain(locale: string): string[] {
  return [...new Set([normalizeLocale(locale), ...resourceBundleChain(locale)])];
}
