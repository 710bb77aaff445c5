import { obtain } from '../../model/collections';
import { contentOf, type Bundle, type Entry } from '../bundles/bundle';
import { mainFileOf } from '../bundles/chain';
import { attempt } from '../base/errors';
import type { BundleFile } from '../files/bundle-file';
import type { BuiltInSyntax } from '../formats/format';

/** The syntax of a file is worked out from at most this many messages with placeholders. */
const SAMPLE_SIZE = 2000;

/** A kind of placeholder that is this many times rarer than the usual one is text. */
const RARE = 3;

/** What each syntax looks like. A text counts for the first that it matches. */
const MARKS = {
  icu: /(?<!\{)\{\s*(?:[\w.]+\s*,\s*(?:plural|select|selectordinal)\s*,|[a-z_]\w*\s*,\s*(?:number|date|time)\s*[,}])/i,
  vue: /(?<!['{])\{\s*'[^']+'\s*\}|(?:^|\s)@(?:\.\w+)?:[\w{]/,
  i18next: /\{\{|\$t\(/,
  ruby: /%\{[a-z_]\w*\}|%<\w+>|\|\|\|\|/i,
  java: /\{\d+\s*,/,
  indexed: /\{\d+\s*\}/,
  named: /\{\s*[\p{L}_][\p{L}\d_.-]*\s*\}/u,
  printf: /%(?:\d+\$|\(\w+\))\S|%(?:0\d|\.\d+)?l?[sdf](?![a-z]|.?.?%[bBmY])/,
};

const SELECTOR = /\{\s*\w+\s*,\s*(?:plural|select|selectordinal)\s*,/;

type Mark = keyof typeof MARKS;
type Family = 'i18next' | 'ruby' | 'printf' | 'braces';

/** How many messages have each mark. `doubled`: more apostrophes are written `''` than not. */
type MarkCounts = Record<Mark | 'doubled', number>;

/** Whether a text has none of the characters that mean something in a built-in syntax. */
export function hasNoSyntaxMarks(text: string): boolean {
  return !/[{}$%|@]|'['<>]/.test(text);
}

function markOf(text: string): Mark | undefined {
  return hasNoSyntaxMarks(text) ? undefined : (Object.keys(MARKS) as Mark[]).find((mark) => MARKS[mark].test(text));
}

function familyOf(mark: Mark): Family {
  return mark === 'i18next' || mark === 'ruby' || mark === 'printf' ? mark : 'braces';
}

/** The syntax that the options or the file give an entry. */
export function declaredSyntax({ text, syntax, details, file, bundle }: Entry): BuiltInSyntax | undefined {
  const option = bundle.source.syntax;
  if (typeof option === 'function') return 'plain';
  if (bundle.source.pluralsAreIcu && SELECTOR.test(text)) return 'icu';
  // These are what "plain" and "icu" mean in such a file.
  if (details?.inline || (syntax === 'composite' && option === 'plain')) return syntax;
  return option ?? syntax ?? file.format.syntax;
}

/** The syntaxes that an entry may be in, by its text and by the other messages of its bundle. */
export function candidatesOf(entry: Entry): BuiltInSyntax[] {
  const declared = declaredSyntax(entry);
  if (declared) return [declared];
  const { text, file, bundle } = entry;
  const mark = markOf(text);
  if (file.format.bilingual) {
    // Such a file mixes the messages of several tools, so each goes by its own text.
    // xgettext gives Python's {} no flag.
    const family = mark ? familyOf(mark) : text.includes('{}') ? 'composite' : 'plain';
    return family === 'braces' ? braceCandidates(text, mark, markCountsOf(file, bundle)) : [family];
  }
  const counts = markCountsOf(file, bundle);
  return familiesOf(mark, counts).flatMap((family): BuiltInSyntax[] => {
    // "%s" is ordinary text in most JSON files, and so never more than a candidate.
    if (family === 'printf') return mark === 'printf' ? ['i18next', 'printf'] : ['i18next'];
    if (family !== 'braces') return [family];
    if (mayBeJava(counts) && mark !== 'named' && mark !== 'icu' && mark !== 'vue')
      return javaCandidates(text, mark, counts);
    const candidates = braceCandidates(text, mark, counts);
    return mark === 'indexed' && candidates.length > 1 ? [...candidates, 'java'] : candidates;
  });
}

function familiesOf(mark: Mark | undefined, counts: MarkCounts): Family[] {
  const { i18next, ruby, printf, java, indexed } = counts;
  const sizes = { i18next, ruby, braces: namedBraces(counts) + java + indexed, printf };
  const usual = (Object.keys(sizes) as Family[]).reduce((a, b) => (sizes[b] > sizes[a] ? b : a));
  const own = mark ? familyOf(mark) : usual;
  if (own === usual || !sizes[usual] || usual === 'printf') return [own];
  // One file may have the {0} of a Java server beside the {{name}} of its front end.
  const isMixed = usual === 'i18next' ? mark === 'indexed' || mark === 'java' : usual === 'braces' && own === 'i18next';
  if (isMixed && mayBeJava(counts)) return [own];
  return sizes[usual] >= RARE * Math.max(1, sizes[own]) ? [usual] : [usual, own];
}

function namedBraces({ icu, vue, named }: MarkCounts): number {
  return icu + vue + named;
}

/** Java has no `{name}`, so a file with those is not Java's, unless they are text among i18next's messages. */
function mayBeJava(counts: MarkCounts): boolean {
  return namedBraces(counts) < Math.max(1, counts.i18next);
}

/** `{0}` is Java's, but for the two characters that other readers of it treat otherwise. */
function javaCandidates(text: string, mark: Mark | undefined, { java, doubled }: MarkCounts): BuiltInSyntax[] {
  const candidates: BuiltInSyntax[] = [mark === 'indexed' || mark === 'java' ? 'java' : 'i18next'];
  if (java > 0 || doubled > 0) return candidates;
  if (mark === 'indexed' && text.includes("'")) candidates.push('plain');
  if (text.includes('|')) candidates.push('vue');
  return candidates;
}

function braceCandidates(text: string, mark: Mark | undefined, { icu, vue, doubled }: MarkCounts): BuiltInSyntax[] {
  if (mark === 'icu' || mark === 'vue') return [mark];
  if (mark === 'java') return [icu ? 'icu' : 'java'];
  if (hasNoSyntaxMarks(text)) return ['plain'];
  if (vue && !icu) return ['vue'];
  return (icu && !vue) || doubled > 0 ? ['icu'] : ['plain', 'icu', 'vue'];
}

const markCounts = new WeakMap<BundleFile, MarkCounts>();

/** A translation may have too few messages to tell, so the file that it was made from counts too. */
function markCountsOf(file: BundleFile, bundle: Bundle): MarkCounts {
  return obtain(markCounts, file, () => {
    const counts = { icu: 0, vue: 0, i18next: 0, ruby: 0, java: 0, indexed: 0, named: 0, printf: 0, doubled: 0 };
    for (const one of new Set([file, mainFileOf(bundle)])) {
      if (counts.i18next + counts.ruby < 20) attempt(() => count(one, bundle, counts));
    }
    return counts;
  });
}

function count(file: BundleFile, bundle: Bundle, counts: MarkCounts): void {
  const { definitions } = contentOf(file, bundle);
  let marked = 0;
  for (const { key, text } of definitions.values()) {
    const isForm = key.endsWith('_other') && definitions.has(key.replace(/other$/, 'one'));
    const mark = markOf(text) ?? (isForm ? 'i18next' : undefined);
    if (!mark) continue;
    counts[mark]++;
    if (/\p{L}'\p{L}/u.test(text)) counts.doubled--;
    else if (/\p{L}''\p{L}/u.test(text)) counts.doubled++;
    if (++marked === SAMPLE_SIZE) return;
  }
}
