import { attempt } from '../base/errors';
import type { Definition, Details, FileToRead, Inline } from './format';
import { walkXml, type Attributes } from './xml';

/** Their `<source>` and `<target>` are suggestions, not the unit's own. */
const ASIDES = ['alt-trans', 'matches'];
/** Inline elements that stand for code, and may hold it. */
const CODES = ['x', 'ph', 'bx', 'ex', 'bpt', 'ept', 'it', 'sc', 'ec'];
/** Inline elements around text. */
const PAIRS = ['g', 'pc'];
/** What Angular calls the tags and blocks of a template. */
const ANGULAR_TAG = /^(START_|CLOSE_|TAG_|LINE_BREAK|HORIZONTAL_RULE)/;

/** A list of placeholders, and the lists that are one longer. Units that have the same share it. */
interface Placeholders {
  details?: Details;
  longer: Map<Inline, Placeholders>;
}

interface Unit {
  key: string;
  alias?: string;
  line: number;
  source: string;
  target: string;
  hasTarget?: boolean;
  placeholders: Placeholders;
}

/** The definitions of an XLIFF 1.2 or 2.0 file. An inline element becomes `{name}`. */
export function parseXliff(source: string, { path, original, skipEmpty, firstWins }: FileToRead): Definition[] {
  const read = (text: string): Definition[] => {
    const reader = new XliffReader(original ? 'source' : 'target', skipEmpty === false && !original);
    walkXml(text, path, 'xliff', reader);
    return reader.definitions.filter(({ key }, at) => firstWins || at >= (reader.untranslated.get(key) ?? 0));
  };
  // Translation tools turn these quotes into typographic ones, and Angular reads on.
  return attempt(() => read(source)) ?? read(source.replace(/ equiv-text=[„“”«]([^"<>]*)[“”»]/g, ' equiv-text="$1"'));
}

class XliffReader {
  readonly definitions: Definition[] = [];
  /** How many definitions came before an id's last unit without a text. It overrides those, as any unit does. */
  readonly untranslated = new Map<string, number>();
  private readonly none: Placeholders = { longer: new Map() };
  private readonly inlines = new Map<string, Inline>();
  /** The placeholders that will close the open pairs. */
  private readonly ends: Inline[] = [];
  private isAngular = false;
  private unit?: Unit;
  private side?: 'source' | 'target';
  /** The text of that side so far. */
  private content = '';
  /** How deep we are in an element whose content is no text. */
  private hidden = 0;
  /** In the space between two sentences of a 2.0 unit, which needs no target: its text. */
  private ignorable?: string;

  constructor(
    private readonly wanted: 'source' | 'target',
    private readonly keepsEmpty: boolean,
  ) {}

  open(element: string, attributes: Attributes, line: number): void {
    if (this.hidden) this.hidden++;
    else if (this.side) this.openInline(element, attributes);
    else if (this.unit && (element === 'source' || element === 'target')) this.side = element;
    else if (element === 'trans-unit' || element === 'unit') {
      const { id, resname, name } = attributes;
      const key = id ?? resname ?? '';
      this.unit = { key, alias: resname ?? name, line, source: '', target: '', placeholders: this.none };
    } else if (element === 'ignorable') this.ignorable = '';
    else if (element === 'file') this.isAngular = /^ng2?\.template$/.test(attributes.original ?? '');
    else if (ASIDES.includes(element)) this.hidden++;
  }

  text(text: string): void {
    const isNeeded = this.side === this.wanted || (this.side && this.ignorable !== undefined);
    if (isNeeded && !this.hidden) this.content += text;
  }

  close(element: string): void {
    const { unit, side } = this;
    if (this.hidden) this.hidden--;
    else if (!unit) return;
    else if (element === side) this.closeSide(unit, side);
    else if (side && PAIRS.includes(element)) this.place(this.ends.pop()!);
    else if (element === 'trans-unit' || element === 'unit') this.define(unit);
    else if (element === 'ignorable') [unit.target, this.ignorable] = [unit.target + this.ignorable, undefined];
  }

  private closeSide(unit: Unit, side: 'source' | 'target'): void {
    if (this.ignorable !== undefined) this.ignorable = this.content;
    if (side === 'source') unit.source += this.content;
    else if (this.ignorable === undefined) [unit.target, unit.hasTarget] = [unit.target + this.content, true];
    this.side = undefined;
    this.content = '';
  }

  private define(unit: Unit): void {
    const { key, alias, line, placeholders, [this.wanted]: text } = unit;
    const syntax = placeholders.details || this.isAngular ? 'xliff' : undefined;
    const details = alias === undefined ? placeholders.details : { ...placeholders.details, alias };
    if (text.trim() || (this.keepsEmpty && unit.hasTarget)) this.definitions.push({ key, text, line, syntax, details });
    else this.untranslated.set(key, this.definitions.length);
    this.unit = undefined;
  }

  private openInline(element: string, attributes: Attributes): void {
    if (CODES.includes(element)) {
      const { id, rid, startRef, equiv, disp, 'equiv-text': shown = disp } = attributes;
      const end = element.startsWith('e') ? 'CLOSE' : 'START';
      const name = element === 'x' || element === 'ph' ? equiv || id || '' : `${end}_${id ?? rid ?? startRef}`;
      this.place(this.inline(name, shown));
      this.hidden++;
    } else if (PAIRS.includes(element)) {
      const { id, equivStart = `START_${id}`, equivEnd = `CLOSE_${id}` } = attributes;
      this.place(this.inline(equivStart));
      this.ends.push(this.inline(equivEnd));
    } else if (element === 'cp') {
      this.content += String.fromCodePoint(Math.min(parseInt(attributes.hex!, 16) || 0, 0x10ffff));
    }
  }

  /** `shown` is the code that it stands for. */
  private inline(name: string, shown?: string): Inline {
    const key = shown ? `${name} ${shown}` : name;
    return this.inlines.get(key) ?? kept(this.inlines, key, toInline(name, shown));
  }

  private place(inline: Inline): void {
    const { placeholders } = this.unit!;
    const { longer } = placeholders;
    this.unit!.placeholders = longer.get(inline) ?? kept(longer, inline, extend(placeholders, inline));
    if (this.side === this.wanted) this.content += `{${inline.name}}`;
  }
}

// In place of obtain(), whose callback would be made anew for each inline element.
function kept<Key, Value>(map: Map<Key, Value>, key: Key, value: Value): Value {
  map.set(key, value);
  return value;
}

function toInline(name: string, shown?: string): Inline {
  return ANGULAR_TAG.test(name)
    ? { name, tag: name.startsWith('LINE_BREAK') ? '<br>' : '' }
    : { name, alias: shown && /^[\s{]*([a-z_$][\w$.]*)[\s}]*$/i.exec(shown)?.[1] };
}

function extend(placeholders: Placeholders, inline: Inline): Placeholders {
  const known = placeholders.details?.inline ?? [];
  const isKnown = known.some(({ name }) => name === inline.name);
  return isKnown ? placeholders : { details: { inline: [...known, inline] }, longer: new Map() };
}
