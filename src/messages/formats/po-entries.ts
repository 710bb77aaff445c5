import { BundleError } from '../base/errors';

interface PoEntry {
  msgctxt?: string;
  msgid?: string;
  msgid_plural?: string;
  msgstr: string[];
  flags: string;
  /** Its msgid is no text, as Lingui's comment says. */
  hasOwnId?: boolean;
  /** The line of the msgid. */
  line: number;
}

const STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"`;
const STRINGS = new RegExp(STRING, 'g');
/** A comment, which an obsolete entry is too, a keyword with its strings, or what is neither. */
const TOKEN = new RegExp(
  String.raw`(#[^\n]*)|(msgctxt|msgid_plural|msgid|msgstr)(?:\s*\[(\d{1,2})\])?((?:\s*${STRING})+)|\S`,
  'g',
);
const CONTROLS: Record<string, string> = { n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v', '\n': '' };

/** The entries of a .po file in their order. */
export function readEntries(source: string, path: string): PoEntry[] {
  const text = source.replace(/\r\n?/g, '\n');
  let [line, lineEnd] = [1, text.indexOf('\n')];
  const refuse = (problem: string, at = line): never => {
    throw new BundleError({ path, line: at }, `Broken .po file: ${problem}. Check its quotes and keywords.`);
  };
  const entries: PoEntry[] = [];
  let next: PoEntry = { msgstr: [], flags: '', line };
  for (const { 0: token, 1: comment, 2: keyword, 3: form = 0, 4: strings, index } of text.matchAll(TOKEN)) {
    for (; lineEnd !== -1 && lineEnd < index; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    if (comment) {
      if (comment[1] === ',') next.flags += ` ${comment.slice(2)}`;
      else if (comment[1] === '~') next = { msgstr: [], flags: '', line };
      else next.hasOwnId ||= comment.includes('js-lingui-explicit-id');
      continue;
    }
    if (!keyword) refuse(`"${token}" is not expected here`);
    const value = unquote(strings!);
    if (keyword === 'msgctxt') next.msgctxt = value;
    else if (keyword === 'msgid') {
      entries.push(Object.assign(next, { msgid: value, line }));
      next = { msgstr: [], flags: '', line };
    } else {
      const entry = entries.at(-1) ?? refuse(`this ${keyword} has no msgid`);
      if (keyword === 'msgid_plural') entry.msgid_plural = value;
      else if (Number(form) === entry.msgstr.length) entry.msgstr.push(value);
      else refuse('this msgstr has no msgid, or is out of order');
    }
  }
  const bare = entries.find(({ msgstr }) => !msgstr.length);
  return bare ? refuse('this msgid has no msgstr', bare.line) : entries;
}

function unquote(strings: string): string {
  const text = strings.match(STRINGS)!.reduce((joined, one) => joined + one.slice(1, -1), '');
  return text.includes('\\') ? text.replace(/\\([^])/g, (_, char: string) => CONTROLS[char] ?? char) : text;
}
