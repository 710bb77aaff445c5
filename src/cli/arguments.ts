import path from 'node:path';
import { parseArgs } from 'node:util';
import { didYouMean } from '../input/nearest';
import { aName, check } from '../input/rules';
import type { MessageSource } from '../messages';
import { sourceRules } from '../messages/options';

export const HELP = `Usage: playwright-testng check-messages <dir> [options]

Checks the message bundles in a folder, and reports each fault with its file and line.

Options:
  --types <file>              Write a declaration file that makes a wrong key a compile error
  --json                      Print the findings as JSON
  --quiet                     List errors only
  --bundle <name>             Check only this bundle; may be repeated
  --syntax <java|i18next|icu> Default: java for .properties, i18next for JSON
  --encoding <name>           The code page of files that are not Unicode; default: ISO-8859-1
  --fallback-locale <locale>  The language that the others are compared with; default: en
  --always-format             Every java message goes through MessageFormat, even without arguments
  -h, --help                  Show this text

Exit code: 0 without errors (warnings do not count), 1 with errors, 2 if the check could not run.`;

const OPTIONS = {
  types: { type: 'string' },
  json: { type: 'boolean' },
  quiet: { type: 'boolean' },
  bundle: { type: 'string', multiple: true },
  syntax: { type: 'string' },
  encoding: { type: 'string' },
  'fallback-locale': { type: 'string' },
  'always-format': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

interface Request {
  source: MessageSource;
  types?: string;
  json?: boolean;
  quiet?: boolean;
}

/** What the command line asks of `check-messages`. */
export function parseRequest(args: string[]): Request | 'help' {
  assertKnownOptions(args);
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return 'help';
  const [dir, ...extra] = positionals;
  if (!dir || extra.length) throw new Error(`Name one folder, as in "check-messages locales".\n\n${HELP}`);
  const { syntax, encoding, fallbackLocale } = sourceRules;
  for (const [name, rule] of Object.entries({ syntax, encoding, 'fallback-locale': fallbackLocale, types: aName })) {
    const value = values[name as keyof typeof values];
    if (value !== undefined) check(value, rule, `--${name}`);
  }
  const source: MessageSource = {
    dir: path.resolve(dir),
    bundle: values.bundle,
    syntax: values.syntax as MessageSource['syntax'],
    encoding: values.encoding,
    fallbackLocale: values['fallback-locale'],
    alwaysFormat: values['always-format'],
  };
  return { source, types: values.types, json: values.json, quiet: values.quiet };
}

function assertKnownOptions(args: string[]): void {
  const known = Object.keys(OPTIONS).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(OPTIONS, token.name)) continue;
    throw new Error(`Unknown option ${token.rawName}.${didYouMean(token.rawName, known) || ' See --help.'}`);
  }
}
