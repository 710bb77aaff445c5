import { cultureChain, normalizeLocale, tagChain } from '../base/locales';
import type { Library } from './facts';

/** The locales whose catalogs Lingui's compiler fills up from that of their language. */
const WITH_PARENT = `
  en-(AG AI AT AU BB BE BM BS BW BZ CA CC CH CK CM CX CY DE DG DK DM ER FI FJ FK FM GB GD GG GH GI GM GY HK IE IL IM IN
  IO JE JM KE KI KN KY LC LR LS MG MO MS MT MU MW MY NA NF NG NL NR NU NZ PG PH PK PN PW RW SB SC SD SE SG SH SI SL SS
  SX SZ TC TK TO TT TV TZ UG US VC VG VU WS ZA ZM ZW Dsrt Shaw)
  es-(AR BO BR BZ CL CO CR CU DO EC ES GT HN MX NI PA PE PR PY SV US UY VE) pt-(AO CH CV FR GQ GW LU MO MZ PT ST TL)
  (az dje dyo ff ha kk ku ky ml ms pa so sw tg uz wo yo)-Arab (az bs ug uz)-Cyrl (blt byn hi iu ky shi sr vai)-Latn
  (ks sat sd)-Deva bm-Nkoo cu-Glag ff-Adlm mn-Mong mni-Mtei sd-Khoj sd-Sind yue-Hans zh-Hant zh-Hant-HK`;

function parentsOf(locale: string): string[] {
  const hasParent = new RegExp(`^(${WITH_PARENT.trim().replace(/\s+/g, '|')})$`).test(normalizeLocale(locale));
  return hasParent ? tagChain(locale).slice(-1) : [];
}

export const lingui: Library = {
  signs: { packages: /^@lingui\/(core|react)$/, formats: /po/ },
  recognizes: (extension, start) => extension === '.po' && start().some((text) => /X-Generator: *@lingui/i.test(text)),
  syntax: 'icu',
  parents: cultureChain,
  parentLocales: false,
  skipEmpty: true,
  showsFuzzy: true,
  configured: ({ library, fallbackLocale }) => ({
    // Only where the source names Lingui: otherwise a forgotten argument is the likelier cause.
    missingArgument: library && '',
    // A default in Lingui's `fallbackLocales` takes the place of all parents.
    fallbacks: fallbackLocale ? undefined : parentsOf,
  }),
  toIcu: (text) =>
    withLinguiQuotes(text).replace(/(\{\s*\w+\s*,\s*date)\s*(,\s*short\s*)?\}/g, (_, start: string, short?: string) =>
      short ? `${start}, ::yMd}` : `${start}, medium}`,
    ),
};

/** An apostrophe quotes only a brace or #, and only if it is closed: `l'{name}` and `l'<0>` keep theirs. */
export function withLinguiQuotes(text: string): string {
  return text.replace(/''|'[{}#](?:[^']|'')*'(?!')|'/g, (found) => (found === "'" ? "''" : found));
}
