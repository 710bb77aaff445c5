import { obtain } from '../../model/collections';
import type { Entry } from '../bundles/bundle';
import { keyOf, type Catalog } from '../look-up/catalog';
import { attempt, describePlace } from '../base/errors';
import { quote } from '../base/quote';
import type { Markup } from '../markup/readings';
import { fold } from '../match/comparison';
import { catalogOf } from '../api/messages';
import type { Messages } from '../base/types';
import { Finder, type Finding, type Piece } from './find';
import { Judge, type Fault } from './judge';
import { languageOf } from './languages';
import { Lexicon } from './lexicon';

export interface InspectOptions {
  markup?: Markup;
  hardCoded?: boolean;
  /** A string is a whole text. */
  ignore?: (string | RegExp)[];
  /** Is told of each file that the inspection must do without. */
  warn?: (message: string) => void;
}

/** A finding for people. */
export interface Complaint extends Finding {
  /** The text in quotes. */
  quoted: string;
  /** What is wrong, with the key, the file and the line. */
  reason: string;
}

const lexicons = new WeakMap<Catalog, Lexicon>();

/** Reads all the bundles, once per locale, and gives a function that finds what is not localized in a page's pieces. */
export function inspector(messages: Messages, options: InspectOptions = {}): (pieces: Piece[]) => Complaint[] {
  const { markup, hardCoded = false, ignore = [], warn } = options;
  const catalog = catalogOf(messages);
  const lexicon = obtain(lexicons, catalog, () => new Lexicon(catalog));
  if (!lexicon.keys.size)
    throw new Error('There are no messages to compare the page with. Check the "messages" option.');
  for (const warning of lexicon.warnings) warn?.(warning);
  const judge = new Judge(lexicon, markup);
  const isIgnored = ({ text }: Finding): boolean =>
    ignore.some((one) => (typeof one === 'string' ? fold(one, 'visible') === text : text.search(one) !== -1));
  return (pieces) => {
    const finder = new Finder(judge, hardCoded);
    return pieces
      .flatMap((piece) => finder.findingsIn(piece))
      .filter((finding) => !isIgnored(finding))
      .map((finding) => ({
        ...finding,
        quoted: quote(finding.text),
        reason: reasonFor(finding, lexicon, catalog),
      }));
  };
}

const LABELS: Record<Fault, string> = {
  untranslated: 'Untranslated',
  key: 'A raw key',
  placeholder: 'An unfilled placeholder',
  markup: 'Markup shown as text',
  hardCoded: 'Hard-coded: it is in no bundle',
};

function reasonFor({ fault, entry }: Finding, lexicon: Lexicon, catalog: Catalog): string {
  const label = LABELS[fault!];
  if (!entry) return `${label}.`;
  const place = ({ file, line }: Entry): string => describePlace({ path: file.path, line });
  const found = `${label}: ${quote(keyOf(entry))} in ${languageOf(entry)} (${place(entry)}).`;
  const translations = lexicon.translationsOf(entry);
  if (translations.includes(entry)) return found;
  const shown = attempt(() => catalog.message(`${entry.bundle.name}:${keyOf(entry)}`).entry.file);
  const forms = translations.filter(({ file }) => file === shown);
  const own = forms.find(({ key }) => key === entry.key) ?? forms[0];
  return `${found} ${catalog.locale} has ${own ? `${quote(own.text)} (${place(own)})` : 'no translation'}.`;
}
