// Each of these writes a changed copy of a bundle file. `change(key, text)` gives the new text, or nothing to remove it.
import fs from 'node:fs';
import { mo, po } from 'gettext-parser';
import YAML from 'yaml';

/** The forms of a plural go by one key. */
function changeTree(tree, change, pluralForm, above = []) {
  const entries = Object.entries(tree).flatMap(([name, value]) => {
    const key = [...above, name].join('.').replace(pluralForm, '');
    if (typeof value === 'string') return [[name, change(key, value)]].filter(([, text]) => text !== undefined);
    if (!value || typeof value !== 'object' || Array.isArray(value)) return [[name, value]];
    const inner = changeTree(value, change, pluralForm, [...above, name]);
    return Object.keys(inner).length ? [[name, inner]] : [];
  });
  return Object.fromEntries(entries);
}

export function rewriteJson(from, to, change) {
  const tree = changeTree(JSON.parse(fs.readFileSync(from, 'utf8')), change, /_(one|other|plural)$/);
  fs.writeFileSync(to, JSON.stringify(tree, null, 2));
}

export function rewriteYaml(from, to, change) {
  const options = { version: '1.1', uniqueKeys: false, lineWidth: 0 };
  const [[locale, tree]] = Object.entries(YAML.parse(fs.readFileSync(from, 'utf8'), options));
  fs.writeFileSync(
    to,
    YAML.stringify({ [locale]: changeTree(tree, change, /\.(zero|one|two|few|many|other)$/) }, options),
  );
}

/** Also writes the .mo file, which is what the application reads. `side: 'msgid'` only goes through the original texts. */
export function rewritePo(from, to, change, side = 'msgstr') {
  const catalog = po.parse(fs.readFileSync(from));
  for (const [context, entries] of Object.entries(catalog.translations)) {
    for (const [msgid, entry] of Object.entries(entries)) {
      const texts = side === 'msgid' ? [msgid, entry.msgid_plural ?? msgid] : entry.msgstr;
      if (!msgid || texts.includes('')) continue;
      entry.msgstr = texts.map((text) => change(context ? `${msgid}_${context}` : msgid, text) ?? '');
    }
  }
  if (side === 'msgid') return;
  fs.writeFileSync(to, po.compile(catalog));
  for (const entries of Object.values(catalog.translations)) {
    for (const [msgid, { msgstr }] of Object.entries(entries)) if (msgstr.includes('')) delete entries[msgid];
  }
  fs.writeFileSync(to.replace(/\.po$/, '.mo'), mo.compile(catalog));
}
