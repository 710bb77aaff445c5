import { reasonOf } from '../base/errors';
import { memoize } from '../base/memoize';
import { parsePluralForms } from './plural-expression';
import type { BuiltInSyntax, Definition, FileToRead } from './format';
import { readEntries } from './po-entries';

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
export function parsePo(source: string, { path, original, showsFuzzy }: FileToRead): Definition[] {
  const entries = readEntries(source, path);
  const header = entries.find(({ msgid, msgctxt }) => !msgid && !msgctxt)?.msgstr[0] ?? '';
  // Lingui writes ICU whatever the flags say, and uses fuzzy entries.
  const isLingui = /^X-Generator: *@lingui/im.test(header);
  const { select, fault } = original ? { select: ENGLISH } : pluralRule(header);
  const syntaxOf = memoize((flags: string) => FLAGS.find(([flag]) => flag.test(flags))?.[1]);
  const definitions: Definition[] = [];
  for (const { msgid, msgid_plural: plural, msgctxt: context, msgstr, flags, hasOwnId, line } of entries) {
    const forms = original ? (plural === undefined ? [msgid] : [msgid, plural]) : msgstr;
    const isUnused = original ? hasOwnId : forms.includes('') || (flags.includes('fuzzy') && !isLingui && !showsFuzzy);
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
