import { po, type GetTextTranslation } from 'gettext-parser';
import { BundleError, reasonOf } from '../base/errors';
import { memoize } from '../base/memoize';
import { parsePluralForms } from './plural-expression';
import type { BuiltInSyntax, Definition, FileToRead } from './format';

const ENGLISH = (count: number): number => Number(count !== 1);

/** By the name in a flag such as `python-format`. The text decides for the others. */
const FLAGS: [RegExp, BuiltInSyntax][] = [
  [/(^|\s)(c|objc|python|php|perl|javascript|java-printf|awk|lua|tcl|go)-format/, 'printf'],
  [/(^|\s)(python-brace|csharp)-format/, 'composite'],
  [/(^|\s)perl-brace-format/, 'plain'],
  [/(^|\s)java-format/, 'java'],
  [/(^|\s)icu-format/, 'icu'],
  [/(^|\s)elixir-format/, 'ruby'],
  [/(^|\s)no-[\w-]+-format/, 'plain'],
];

/** The definitions of a gettext catalog, without those that gettext passes over: fuzzy, obsolete and empty ones. */
export function parsePo(source: string, { path, original }: FileToRead): Definition[] {
  const entries = readEntries(source, path);
  const header = entries.find(({ msgid, msgctxt }) => !msgid && !msgctxt)?.msgstr[0] ?? '';
  // Lingui writes ICU whatever the flags say, and uses fuzzy entries.
  const isLingui = /^X-Generator: *@lingui/im.test(header);
  const { select, fault } = original ? { select: ENGLISH } : pluralRule(header);
  const syntaxOf = memoize((flags: string) => FLAGS.find(([flag]) => flag.test(flags))?.[1]);
  const definitions: Definition[] = [];
  for (const { msgid, msgid_plural: plural, msgctxt: context, msgstr, comments, line } of entries) {
    const flags = comments?.flag ?? '';
    const forms = original ? (plural === undefined ? [msgid] : [msgid, plural]) : msgstr;
    const isUnused = original
      ? comments?.extracted?.includes('js-lingui-explicit-id')
      : forms.includes('') || (flags.includes('fuzzy') && !isLingui);
    if (!msgid || isUnused) continue;
    const definition: Definition = {
      key: context ? `${msgid}_${context}` : msgid,
      text: forms.join(' | '),
      line,
      syntax: isLingui ? 'icu' : syntaxOf(flags),
    };
    if (plural !== undefined) Object.assign(definition, { fault, details: { context, plural: { forms, select } } });
    else if (context) definition.details = { context };
    definitions.push(definition);
  }
  return definitions;
}

function pluralRule(header: string): { select: (count: number) => number; fault?: string } {
  const expression = /^Plural-Forms:.*\bplural *=([^;\n]*)/im.exec(header)?.[1] ?? 'EXPRESSION';
  try {
    return { select: expression.trim() === 'EXPRESSION' ? ENGLISH : parsePluralForms(expression) };
  } catch (error) {
    return { select: ENGLISH, fault: reasonOf(error) };
  }
}

type PoEntry = GetTextTranslation & { line: number };

/**
 * The parser tells no lines, and files its entries under their msgctxt and msgid, be that "__proto__" or a repeated one.
 * So each of those goes in with its line number in front.
 */
function readEntries(source: string, path: string): PoEntry[] {
  // It would also stumble over the former msgid of an obsolete entry.
  const text = source.replace(/\r\n?/g, '\n').replace(/^#~\|/gm, '#|');
  let [line, lineEnd] = [1, text.indexOf('\n')];
  const numbered = text.replace(/^[ \t]*(?:#~ *)?msg(?:id|ctxt)\s*"/gm, (start: string, offset: number) => {
    for (; lineEnd !== -1 && lineEnd < offset; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    return `${start}${line} `;
  });
  let contexts;
  try {
    contexts = po.parse(numbered).translations;
  } catch (cause) {
    const place = { path, line: (cause as { lineNumber?: number }).lineNumber };
    throw new BundleError(place, `Broken .po file: ${reasonOf(cause).replace(/^Error parsing PO data: /, '')}`);
  }
  const entries = Object.values(contexts).flatMap((messages) => Object.values(messages)) as PoEntry[];
  for (const entry of entries) {
    entry.line = parseInt(entry.msgid) || 1;
    entry.msgid = withoutLine(entry.msgid);
    entry.msgctxt &&= withoutLine(entry.msgctxt);
    if (entry.msgstr) continue;
    throw new BundleError({ path, line: entry.line }, 'Broken .po file: this msgid has no msgstr. Check its quotes.');
  }
  return entries.sort((a, b) => a.line - b.line);
}

function withoutLine(text: string): string {
  return text.slice(text.indexOf(' ') + 1);
}
