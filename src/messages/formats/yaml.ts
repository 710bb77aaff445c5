import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, visit, type Alias, type Node } from 'yaml';
import { attempt, BundleError } from '../base/errors';
import { intlLocale, isSameLanguage, localeInName } from '../base/locales';
import { discard, MAX_DEPTH, TOO_DEEP, type Block, type Definition, type FileToRead } from './format';

const MAX_ALIASED = 100_000;
const QUOTED_VALUE = /^( *)(?:-|[^\s#][^:\n]*:) +(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')/gm;

/** A name, its node, and where the name stands. */
type Member = [name: string, value: unknown, place: Node];

/** The definitions of a YAML bundle. A root key that is the locale is no part of the keys, and marks it as Rails'. */
export function parseYaml(source: string, file: FileToRead): Definition[] {
  const read = (text: string): Definition[] => new YamlBundle(text, file).read();
  // Ruby lets a quoted text go on at any indentation, which YAML 1.2 forbids.
  const indented = (all: string, indent: string): string => all.replaceAll('\n', `\n${indent}    `);
  return attempt(() => read(source)) ?? attempt(() => read(source.replace(QUOTED_VALUE, indented))) ?? read(source);
}

class YamlBundle {
  private readonly lines = new LineCounter();
  private readonly definitions: Definition[] = [];
  private readonly symbols = new Set<Definition>();
  private readonly merged = new Set<Node>();
  private readonly root: unknown;
  private targets?: Map<Alias, Node | undefined>;
  private aliased = 0;
  private isRails = false;

  constructor(
    source: string,
    private readonly file: FileToRead,
  ) {
    // In the failsafe schema "no" and "1.10" stay the texts that they are.
    const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter: this.lines } as const;
    const { contents, errors } = parseDocument(source.replace(/\r(?!\n)/g, '\n'), options);
    const [error] = errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') this.refuse(error.pos[0], TOO_DEEP);
    if (error?.code === 'MULTIPLE_DOCS') this.refuse(error.pos[0], 'A YAML bundle is one document. Remove this "---".');
    if (error) this.refuse(error.pos[0], `Broken YAML: ${error.message}. Correct the syntax there.`);
    this.root = contents;
  }

  read(): Definition[] {
    if (isEmpty(this.root)) return [];
    if (!isMap(this.root)) this.refuse(0, 'A YAML bundle must be a mapping, such as "key: text".');
    const members = this.membersOf(this.root, 0);
    const own = members.filter((member) => this.isLocaleKey(member, members.length === 1));
    this.isRails = own.length > 0;
    const top = this.isRails ? own.flatMap(([, value]) => this.membersOf(this.resolve(value), 1)) : members;
    this.collect(top, '', 1, false);
    if (this.symbols.size) this.followSymbols();
    return this.definitions;
  }

  /** Among other keys only the file's own locale is one: "id" and "no" are languages too. */
  private isLocaleKey([name, value, place]: Member, isAlone: boolean): boolean {
    const { locale, path } = this.file;
    const node = this.resolve(value);
    if (!isMap(node) && !isEmpty(node)) return false;
    if (intlLocale(name).toLowerCase() === locale.toLowerCase()) return true;
    if (!isAlone) return false;
    if (isSameLanguage(name, locale) || path.split(/[\\/.]/).at(-2) === name) return true;
    if (!localeInName(name)) return false;
    const reason = `Its root key is the locale ${name}, but its name says ${locale}. Correct one of them.`;
    return this.refuse(place.range![0], reason);
  }

  private collect(members: Member[], prefix: string, depth: number, aliased: boolean): void {
    const blocks = new Map<string, Block>();
    for (const [name, value, place] of members) {
      const offset = place.range![0];
      const { line } = this.lines.linePos(offset);
      discard(this.definitions, blocks.get(name), line);
      if (depth > MAX_DEPTH) this.refuse(offset, TOO_DEEP);
      if (aliased) this.spend(offset);
      const node = this.resolve(value);
      const key = prefix + (this.isRails && name[0] === ':' ? name.slice(1) : name);
      if (isEmpty(node)) continue;
      if (!isScalar(node)) {
        const start = this.definitions.length;
        this.collect(
          this.membersOf(node, depth),
          key + this.file.separator,
          depth + 1,
          aliased || isAlias(value) || this.merged.has(place),
        );
        blocks.set(name, [start, this.definitions.length]);
        continue;
      }
      const text = node.source!;
      const definition: Definition = { key, text, line, depth, syntax: this.isRails ? 'ruby' : undefined };
      this.definitions.push(definition);
      if (this.isRails && text[0] === ':' && node.type === 'PLAIN') this.symbols.add(definition);
    }
  }

  private membersOf(node: unknown, depth: number): Member[] {
    if (isSeq(node)) return node.items.map((item, index) => [String(index), item, item as Node]);
    if (!isMap(node)) return [];
    if (depth > MAX_DEPTH) this.refuse(node.range![0], TOO_DEEP);
    const members: Member[] = [];
    const merged: Member[][] = [];
    for (const { key, value } of node.items) {
      const name = this.resolve(key);
      if (!isScalar(name)) return this.refuse(node.range![0], 'A key must be a text. Put it in quotes.');
      if (name.source !== '<<' || name.type !== 'PLAIN') members.push([name.source!, value, key as Node]);
      else for (const base of isSeq(value) ? value.items : [value]) merged.push(this.mergedFrom(base, depth));
    }
    if (!merged.length) return members;
    const names = new Set(members.map(([name]) => name));
    return [...merged.flat().filter(([name]) => !names.has(name) && names.add(name)), ...members];
  }

  private mergedFrom(base: unknown, depth: number): Member[] {
    const members = this.membersOf(this.resolve(base), depth + 1);
    for (const [, , place] of members) {
      this.spend(place.range![0]);
      this.merged.add(place);
    }
    return members;
  }

  private resolve(node: unknown): unknown {
    if (!isAlias(node)) return node;
    this.spend(node.range![0]);
    const target = (this.targets ??= findTargets(this.root as Node)).get(node);
    return (
      target ?? this.refuse(node.range![0], `No anchor is called "${node.source}". Quote a text that starts with *.`)
    );
  }

  private spend(offset: number): void {
    if (++this.aliased > MAX_ALIASED) this.refuse(offset, `Aliases add more than ${MAX_ALIASED} keys. Use fewer.`);
  }

  /** To Rails, the value `:other.key` stands for that key's text. */
  private followSymbols(): void {
    const texts = new Map(this.definitions.map(({ key, text }) => [key, text]));
    for (const symbol of this.symbols) {
      const link = symbol.text.slice(1).replace(/^"|"$/g, '');
      Object.assign(symbol, { text: texts.get(link) ?? symbol.text, details: { link } });
    }
  }

  private refuse(offset: number, reason: string): never {
    throw new BundleError({ path: this.file.path, line: this.lines.linePos(offset).line || 1 }, reason);
  }
}

function isEmpty(node: unknown): boolean {
  return node === null || (isScalar(node) && node.type === 'PLAIN' && /^(~|null|Null|NULL)?$/.test(node.source!));
}

/** In one pass: the library would search the whole document for each alias. */
function findTargets(root: Node): Map<Alias, Node | undefined> {
  const anchors = new Map<string, Node>();
  const targets = new Map<Alias, Node | undefined>();
  visit(root, {
    Node(_, node) {
      if (isAlias(node)) targets.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  return targets;
}
