import { types } from 'node:util';
import { obtain } from '../model/collections';
import { catalogOf } from '../messages/api/messages';
import { attempt, describePlace } from '../messages/base/errors';
import { isSameLanguage } from '../messages/base/locales';
import { quote } from '../messages/base/quote';
import type { Messages } from '../messages/base/types';
import type { Entry } from '../messages/bundles/bundle';
import type { Catalog } from '../messages/look-up/catalog';
import type { Markup } from '../messages/markup/readings';
import { fold } from '../messages/match/comparison';
import { Finder, type Piece, type Sighting, type Spot } from './recognize/find';
import { Judge, type Fault } from './recognize/judge';
import { endonymsOf, isOriginal, languageOf } from './recognize/languages';
import { Lexicon } from './recognize/lexicon';
import { bareKey, ownAndNear, qualifiedKey, sourcesFor, type Sources } from './recognize/sources';
import { ThirdLanguages } from './recognize/third-languages';

export interface InspectOptions {
  markup?: Markup;
  hardCoded?: boolean;
  /** A string is a whole text or key. */
  ignore?: readonly (string | RegExp | { key: string | RegExp })[];
  /** The third languages to recognize. Default: all. */
  languages?: readonly string[];
  /** Is told of the files and messages that the inspection must do without. */
  warn?: (message: string) => void;
}

/** A text with a fault, once however often the page has it. */
export interface Finding {
  locale: string;
  fault: Fault;
  text: string;
  /** Bare, unless several bundles have it. */
  key?: string;
  /** The keys of all messages that have this text, since a page does not tell which it shows. */
  lookalikes?: string[];
  /** The locale has no translation, so no bundle that is still loading can mend it. */
  isFallback?: boolean;
  /** The same text as each other message that has it and has no translation either. */
  twins?: Finding[];
  /** The absolute path of the file that the application took the text from. */
  file?: string;
  line?: number;
  /** One line that names the fault, the text, the key and the files. */
  description: string;
  spots: Spot[];
}

export interface Inspection {
  /** Sorted by text. */
  findings: Finding[];
  /** The messages that were on the page, translated or not, as `bundle:key`. */
  seen: string[];
  /** How many messages the locale has or falls back to. */
  total: number;
}

/** What a worker keeps of the bundles for one locale. */
interface Knowledge {
  sources: Sources;
  lexicon: Lexicon;
  /** The bundles that have each key. */
  owners: Map<string, Set<string>>;
  judges: Map<Markup | undefined, Judge>;
  thirds: Map<string | undefined, ThirdLanguages>;
  endonyms?: Set<string>;
}

const knowledge = new WeakMap<Catalog, Knowledge>();

function learn(catalog: Catalog): Knowledge {
  const sources = sourcesFor(catalog['bundles'], catalog.locale);
  const [own, near] = ownAndNear(sources, catalog.locale);
  const owners = new Map<string, Set<string>>();
  for (const entry of [...own, ...near]) obtain(owners, bareKey(entry), () => new Set()).add(entry.bundle.name);
  return { sources, lexicon: new Lexicon(catalog, own, near), owners, judges: new Map(), thirds: new Map() };
}

/** Gives a function that finds what is not localized in a page's pieces. A worker judges each text once. */
export function inspector(messages: Messages, options: InspectOptions = {}): (pieces: Piece[]) => Inspection {
  const { markup, hardCoded, ignore = [], languages, warn = () => {} } = options;
  const catalog = catalogOf(messages);
  const known = obtain(knowledge, catalog, () => learn(catalog));
  const { lexicon, owners } = known;
  if (!owners.size) throw new Error(`There are no messages to compare the page with. Check the "messages" option.`);
  if (lexicon.unrecognized.length) warn(describeUnrecognized(lexicon.unrecognized));
  const judge = obtain(known.judges, markup, () => new Judge(lexicon, markup));
  const thirds = obtain(known.thirds, languages?.join(), () => thirdLanguages(catalog, known.sources, languages));
  const total = [...owners.values()].reduce((sum, { size }) => sum + size, 0);

  const faultOf = ({ fault, entry, text }: Sighting): Fault | undefined =>
    entry ? fault : (judge.faultByLooks(text) ?? (hardCoded && judge.isHardCoded(text) ? 'hardCoded' : undefined));
  // A language menu shows each language in its own words.
  const isEndonym = (text: string): boolean =>
    (known.endonyms ??= endonymsOf(catalog.locales())).has(text.toLowerCase());

  return (pieces) => {
    const finder = new Finder(judge);
    const first = pieces.flatMap((piece) => finder.sightingsIn(piece));
    const inArguments = first.flatMap(({ element, attribute, exempt, ...verdict }) =>
      judge
        .untranslatedArguments(verdict)
        .flatMap((one) => (exempt?.includes(one.text) ? [] : { ...one, whole: verdict.text, element, attribute })),
    );
    const isOurs = !hardCoded && first.filter(({ entry, fault }) => entry && !fault).length >= OUR_PAGE;
    const findings = new Map<string, Finding>();
    for (const sighting of [...thirds.reconsider(pieces, first, judge, warn), ...inArguments]) {
      const { text, element, attribute } = sighting;
      const fault = faultOf(sighting);
      if (
        !fault ||
        (isOurs && isIdentifier(sighting, lexicon)) ||
        isIgnored(sighting, ignore, lexicon) ||
        isEndonym(text)
      )
        continue;
      const create = (): Finding => withTwins({ ...sighting, fault }, known, catalog);
      obtain(findings, `${fault} ${text}`, create).spots.push({ element, attribute });
    }
    const seen = [...first, ...inArguments].flatMap(({ entry }) => (entry ? qualifiedKey(entry) : []));
    const sorted = [...findings.values()].sort((a, b) => (a.text < b.text ? -1 : 1));
    return { findings: sorted, seen: [...new Set(seen)], total };
  };
}

/** With so many right texts, a page is evidently in its language. */
const OUR_PAGE = 10;

/** There, "debug" or "DELETE" is a name from the program, unless a message that has no translation explains it. */
function isIdentifier({ text, fault, entry }: Sighting, lexicon: Lexicon): boolean {
  return fault === 'untranslated' && /^([a-z]+|[A-Z]+)$/.test(text) && lexicon.isTranslated(entry!);
}

function thirdLanguages(catalog: Catalog, { own, near, third }: Sources, wanted?: readonly string[]): ThirdLanguages {
  const all = catalog.locales();
  const unknown = wanted?.find((language) => !all.some((one) => isSameLanguage(one, language)));
  if (unknown) {
    throw new Error(`"localization.languages" names ${unknown}, but there are only bundles for ${all.join(', ')}.`);
  }
  const chosen = [...third].filter(([locale]) => wanted?.some((one) => isSameLanguage(one, locale)) ?? true);
  return new ThirdLanguages(catalog, new Map(chosen), [...own, ...near]);
}

function describeUnrecognized(entries: Entry[]): string {
  const keys = [...new Set(entries.map(bareKey))];
  return (
    `toBeLocalized() cannot recognize ${keys.length === 1 ? '1 message' : `${keys.length} messages`}, such as ` +
    `${quote(keys[0]!)}: the "syntax" function gives no text for them with open arguments, nor with numbers.`
  );
}

/** A key's text is ignored whichever key is named for it, unless that one has no translation and so is at fault. */
function isIgnored(sighting: Sighting, ignore: NonNullable<InspectOptions['ignore']>, lexicon: Lexicon): boolean {
  const { text, whole = text, entry, entries = [] } = sighting;
  const fits = (wanted: string | RegExp, given: string): boolean =>
    typeof wanted === 'string' ? fold(wanted, 'visible') === given : given.search(wanted) !== -1;
  const alike = entries.filter((one) => lexicon.isTranslated(one) === lexicon.isTranslated(entry!));
  const keys = (entry ? [entry, ...alike] : []).flatMap((one) => [bareKey(one), qualifiedKey(one)]);
  return ignore.some((one) =>
    typeof one === 'string' || types.isRegExp(one)
      ? fits(one, text) || fits(one, whole)
      : keys.some((key) => fits(one.key, key)),
  );
}

const LABELS: Record<Fault, string> = {
  untranslated: 'Untranslated',
  key: 'A raw key',
  placeholder: 'An unfilled placeholder',
  markup: 'Markup shown as text',
  hardCoded: 'Hard-coded',
};

function withTwins(sighting: Sighting & { fault: Fault }, known: Knowledge, catalog: Catalog): Finding {
  const finding = toFinding(sighting, known, catalog);
  const missing = finding.isFallback ? sighting.entries?.filter((entry) => known.lexicon.fallsBackTo(entry)) : [];
  const byKey = new Map(missing?.map((entry) => [qualifiedKey(entry), entry]));
  if (sighting.entry) byKey.delete(qualifiedKey(sighting.entry));
  const twins = [...byKey.values()].map((entry) => toFinding({ ...sighting, entry }, known, catalog));
  return twins.length ? { ...finding, twins } : finding;
}

function toFinding(sighting: Sighting & { fault: Fault }, { lexicon, owners }: Knowledge, catalog: Catalog): Finding {
  const { fault, text, entry } = sighting;
  const { locale } = catalog;
  const start = `${LABELS[fault]}: ${JSON.stringify(text.replace(/^(.{2000}).+/u, '$1…'))}.`;
  if (!entry)
    return {
      locale,
      fault,
      text,
      description: start + (fault === 'hardCoded' ? ' It is in no bundle.' : ''),
      spots: [],
    };
  const keyFor = (one: Entry): string => ((owners.get(bareKey(one))?.size ?? 1) > 1 ? qualifiedKey : bareKey)(one);
  const [key, lookalikes] = [keyFor(entry), sighting.entries?.map(keyFor)];
  const place = ({ file, line }: Entry): string => describePlace({ path: file.path, line });
  const copy = fault === 'untranslated' && isOriginal(entry) ? lexicon.copies.get(qualifiedKey(entry)) : undefined;
  const translations = lexicon.translationsOf(entry);
  const shown = attempt(() => catalog.message(qualifiedKey(entry)).entry.file);
  const forms = translations.filter(({ file }) => file === shown);
  const own = forms.find((form) => form.key === entry.key) ?? forms[0];
  const state = copy
    ? ' It is a copy of the original.'
    : translations.some(({ file }) => file === entry.file)
      ? ''
      : ` ${locale} has ${own ? `${quote(own.text)} (${place(own)})` : 'no translation'}.`;
  const source = copy ?? entry;
  const description = `${start} Key ${quote(key)} in ${languageOf(source)} (${place(source)}).${state}`;
  const { file, line } = source;
  const isFallback = fault === 'untranslated' && !lexicon.isTranslated(entry);
  return { locale, fault, text, key, lookalikes, isFallback, file: file.path, line, description, spots: [] };
}
