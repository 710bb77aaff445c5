import { printParseErrorCode, visit } from 'jsonc-parser';
import { BundleError } from '../base/errors';
import { discard, MAX_DEPTH, TOO_DEEP, type Block, type Definition } from './format';

/** An object or array that is being read. */
interface Level {
  /** What its members' keys begin with. */
  prefix: string;
  member: string | number;
  /** How many definitions came before it. */
  start: number;
  blocks?: Map<string | number, Block>;
}

/** The definitions of a JSON bundle in their order, with nested keys joined. */
export function parseJson(source: string, path: string, separator = '.'): Definition[] {
  const definitions: Definition[] = [];
  const open: Level[] = [];
  const nextKey = (): string | undefined => {
    const parent = open.at(-1);
    return parent && parent.prefix + (typeof parent.member === 'number' ? parent.member++ : parent.member);
  };
  const refuse = (line: number, reason: string): never => {
    throw new BundleError({ path, line: line + 1 }, reason);
  };
  const enter = (_offset: number, _length: number, line: number): void => {
    if (open.length >= MAX_DEPTH) refuse(line, TOO_DEEP);
    const key = nextKey();
    open.push({ prefix: key === undefined ? '' : key + separator, member: 0, start: definitions.length });
  };
  const leave = (): void => {
    const { start } = open.pop()!;
    const parent = open.at(-1);
    if (parent) (parent.blocks ??= new Map()).set(parent.member, [start, definitions.length]);
  };
  visit(
    source,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onObjectProperty(name, _offset, _length, line) {
        const level = open.at(-1)!;
        level.member = name;
        discard(definitions, level.blocks?.get(name), line + 1);
      },
      onLiteralValue(value: string | number | boolean | null, _offset, _length, line) {
        const key = nextKey() ?? '';
        // To i18next, null means "not translated".
        if (value !== null) definitions.push({ key, text: String(value), line: line + 1, depth: open.length });
      },
      onError(code, _offset, _length, line, column) {
        const problem = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        refuse(line, `Broken JSON at column ${column + 1}: ${problem.toLowerCase()}. Correct the syntax there.`);
      },
    },
    { disallowComments: true },
  );
  if (!/^\s*\{/.test(source)) refuse(0, 'A JSON bundle must be an object, such as { "key": "text" }.');
  return definitions;
}
