import type { Definition, FileToRead, Inline } from './format';
import { walkXml, type Attributes } from './xml';

/** Their `<source>` and `<target>` are suggestions, not the unit's own. */
const ASIDES = ['alt-trans', 'matches'];
/** Inline elements that stand for code, and may hold it. */
const CODES = ['x', 'bx', 'ex', 'ph', 'bpt', 'ept', 'it', 'sc', 'ec'];
/** Inline elements around text. */
const PAIRS = ['g', 'pc'];
/** What Angular calls the tags and blocks of a template. */
const ANGULAR_TAG = /^(START_|CLOSE_|TAG_|LINE_BREAK|HORIZONTAL_RULE)/;

interface Unit {
  key: string;
  alias?: string;
  line: number;
  source: string;
  target: string;
  inline?: Inline[];
}

/** The definitions of an XLIFF 1.2 or 2.0 file. An inline element becomes `{name}`. */
export function parseXliff(source: string, { path, original }: FileToRead): Definition[] {
  const definitions: Definition[] = [];
  let isAngular = false;
  let unit: Unit | undefined;
  let side: 'source' | 'target' | undefined;
  /** How deep we are in an element whose content is no text. */
  let hidden = 0;
  /** The placeholders that will close the open pairs. */
  const ends: Inline[] = [];
  /** A part of a 2.0 unit that has no target, such as the space between two sentences, keeps its source. */
  let partStart = { source: 0, target: 0 };

  const place = (inline: Inline): void => {
    const known = (unit!.inline ??= []);
    if (!known.some(({ name }) => name === inline.name)) known.push(inline);
    unit![side!] += `{${inline.name}}`;
  };

  const openInline = (element: string, attributes: Attributes): void => {
    if (element === 'cp') unit![side!] += String.fromCodePoint(Math.min(parseInt(attributes.hex!, 16) || 0, 0x10ffff));
    if (CODES.includes(element)) {
      place(inlineOf(element, attributes));
      hidden++;
    }
    if (!PAIRS.includes(element)) return;
    const { id, equivStart = `START_${id}`, equivEnd = `CLOSE_${id}` } = attributes;
    place({ name: equivStart, tag: '' });
    ends.push({ name: equivEnd, tag: '' });
  };

  // Translation tools turn these quotes into typographic ones, which Angular reads on.
  const repaired = source.replace(/ equiv-text=[„“”«]([^"<>]*)[“”»]/g, ' equiv-text="$1"');
  walkXml(repaired, path, 'xliff', {
    open(element, attributes, line) {
      if (hidden) hidden++;
      else if (side) openInline(element, attributes);
      else if (unit && (element === 'source' || element === 'target')) side = element;
      else if (element === 'trans-unit' || element === 'unit') {
        const { id, resname, name } = attributes;
        unit = { key: id ?? resname ?? '', alias: resname ?? name, line, source: '', target: '' };
      } else if (element === 'ignorable' && unit)
        partStart = { source: unit.source.length, target: unit.target.length };
      else if (element === 'file') isAngular = /^ng2?\.template$/.test(attributes.original ?? '');
      else if (ASIDES.includes(element)) hidden++;
    },
    text(text) {
      if (side && !hidden) unit![side] += text;
    },
    close(element) {
      if (hidden) hidden--;
      else if (element === side) side = undefined;
      else if (side && PAIRS.includes(element)) place(ends.pop()!);
      else if (element === 'ignorable' && unit?.target.length === partStart.target) {
        unit.target += unit.source.slice(partStart.source);
      } else if (unit && (element === 'trans-unit' || element === 'unit')) {
        const { key, alias, line, inline } = unit;
        const text = original ? unit.source : unit.target;
        const details = (inline ?? alias) === undefined ? undefined : { inline, alias };
        if (text.trim())
          definitions.push({ key, text, line, syntax: inline || isAngular ? 'xliff' : undefined, details });
        unit = undefined;
      }
    },
  });
  return definitions;
}

function inlineOf(element: string, { id, rid, startRef, equiv, disp, 'equiv-text': shown = disp }: Attributes): Inline {
  const name = equiv || id || '';
  if (element !== 'x' && element !== 'ph') {
    return { name: `${element.startsWith('e') ? 'CLOSE' : 'START'}_${id ?? rid ?? startRef}`, tag: '' };
  }
  if (ANGULAR_TAG.test(name)) return { name, tag: name.startsWith('LINE_BREAK') ? '<br>' : '' };
  return { name, alias: shown && /^[\s{]*([a-z_$][\w$.]*)[\s}]*$/i.exec(shown)?.[1] };
}
