import type { Definition } from './format';
import { walkXml } from './xml';

/** The strings of a .NET resource file. Images, linked files and a form designer's own entries are none. */
export function parseResx(source: string, path: string): Definition[] {
  const definitions: Definition[] = [];
  let current: Definition | undefined;
  let inValue = false;
  walkXml(source, path, 'root', {
    open(element, { name, type, mimetype }, line) {
      if (element === 'value') inValue = true;
      if (element !== 'data' || name === undefined || name.startsWith('>>')) return;
      if (mimetype || (type && !/^System\.String\b/.test(type))) return;
      definitions.push((current = { key: name, text: '', line, syntax: 'composite' }));
    },
    text(text) {
      if (current && inValue) current.text += text;
    },
    close(element) {
      if (element === 'value') inValue = false;
      if (element === 'data') current = undefined;
    },
  });
  return definitions;
}
