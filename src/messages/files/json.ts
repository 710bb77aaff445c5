import { printParseErrorCode, visit } from 'jsonc-parser';
import { BundleError } from '../errors';
import type { Definition } from './bundle-file';

const MAX_DEPTH = 100;

/** The definitions of a JSON bundle in their order, with nested keys joined by dots. */
export function parseJson(source: string, path: string): Definition[] {
  const definitions: Definition[] = [];
  let depth = 0;
  const refuse = (line: number, reason: string): never => {
    throw new BundleError({ path, line: line + 1 }, reason);
  };
  const enter = (_offset: number, _length: number, line: number): void => {
    if (++depth > MAX_DEPTH) refuse(line, `Keys are nested more than ${MAX_DEPTH} deep. Flatten them.`);
  };
  const leave = (): void => void depth--;
  visit(
    source,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue(value: string | number | boolean | null, _offset, _length, line, _column, keyPath) {
        // To i18next, null means "not translated".
        if (value !== null) definitions.push({ key: keyPath().join('.'), text: String(value), line: line + 1, depth });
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
