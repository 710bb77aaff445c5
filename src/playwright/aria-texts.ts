// The names and texts in the YAML of an ARIA snapshot. Each may be a string or a RegExp without flags.
import { isMap, isScalar, isSeq, parseDocument, type Scalar } from 'yaml';
import { regExpOf, unquoted } from './selector-parts';
import type { Replace } from './text-query';

const KEY = /^(\s*(\S+)\s+)("(?:\\[^]|[^"\\])*"|\/(?:\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^/\\[])*\/)/;
/** The text of these is what was typed. */
const FIELD = /^\s*(textbox|searchbox|spinbutton|slider|combobox)\b/;

export function replaceInAriaSnapshot(snapshot: string, replace: Replace, negated: boolean): string {
  const document = parseDocument(snapshot);
  // Playwright has the better words for a malformed snapshot.
  if (document.errors.length) return snapshot;
  let isChanged = false;

  const patternFor = (text: string | RegExp): string | undefined => {
    const replacement = replace({ text, part: 'whole', ignoreCase: false, target: 'name', negated });
    isChanged ||= replacement !== undefined;
    return replacement && `/${replacement.regExp.source}/`;
  };
  const set = (node: Scalar, value: string | undefined): void => {
    if (value !== undefined && value !== node.value) Object.assign(node, { value, type: 'QUOTE_DOUBLE' });
  };
  const inKey = (node: Scalar): void => {
    const named = (all: string, start: string, _: string, name: string): string =>
      start + (patternFor(name.startsWith('/') ? regExpOf(name) : unquoted(name)) ?? all.slice(start.length));
    set(node, String(node.value).replace(KEY, named));
  };
  const inText = (node: Scalar): void => {
    if (typeof node.value !== 'string') return;
    set(node, patternFor(/^\/[^]+\/$/.test(node.value) ? regExpOf(node.value) : node.value));
  };
  const inList = (list: unknown): void => {
    for (const item of isSeq(list) ? list.items : []) {
      if (isScalar(item)) inKey(item);
      for (const { key, value } of isMap(item) ? item.items : []) {
        if (!isScalar(key)) continue;
        const name = String(key.value);
        const holdsText = name.startsWith('/') ? name === '/placeholder' : !FIELD.test(name);
        if (isScalar(value) && holdsText) inText(value);
        inList(value);
        inKey(key);
      }
    }
  };
  inList(document.contents);
  if (!isChanged) return snapshot;
  return document.toString({ lineWidth: 0 });
}
