import path from 'node:path';
import { parseArgs } from 'node:util';
import { didYouMean } from '../input/nearest';
import { aName, check } from '../input/rules';
import type { MessageSource } from '../messages';
import { reasonOf } from '../messages/base/errors';
import { aLocale, sourceRules } from '../messages/api/option-rules';

export const HELP = `Usage: playwright-testng check-messages [<dir>] [options]

Checks message bundles, and reports each fault with its file and line. Without a folder, it checks the
"messages" of the Playwright config, with the options that they have there.

Options:
  -c, --config <file>         The Playwright config, or its folder
  --locale <locale>           Check only this language; may be repeated
  --baseline <file>           The errors that are accepted; default: the config's localization.baseline
  --update-baseline           Accept the errors that are found, and forget those that are gone
  --types <file>              Write a declaration file that makes a wrong key a compile error
  --json                      Print the findings as JSON
  --quiet                     List errors only
  --verbose                   List every warning, and the accepted errors too
  -h, --help                  Show this text

Options of a folder:
  --library <name>            What the application translates with: java, i18next, react-intl, next-intl, vue-i18n,
                              ngx-translate, transloco, angular, lingui, polyglot, rails, gettext or dotnet
  --bundle <name>             Check only this bundle; may be repeated
  --syntax <name|module>      java, i18next, icu, vue, ruby, printf, plain, or a module that exports a function
  --read <.ext=module>        Read such files with the function that the module exports; may be repeated
  --i18next <json>            The application's i18next options
  --locales <locale=name>     The file that serves a locale, as in zh-CN=cn; may be repeated
  --encoding <name>           The code page of files that are not Unicode; default: ISO-8859-1
  --fallback-locale <locale>  The language that the others are compared with; default: en
  --fallback-to-key           The keys are the original texts
  --skip-empty                An empty translation counts as missing
  --plural-rule <module>      The application's plural rule, as the function that the module exports
  --markup <rendered|text>    With rendered, a translation must have the original's tags
  --always-format             Every java message goes through MessageFormat, even without arguments

Exit code: 0 without new errors (warnings do not count), 1 with new errors, 2 if the check could not run.`;

/** Each is the option of a source whose name it has in camel case. */
const SOURCE_FLAGS = {
  library: { type: 'string' },
  bundle: { type: 'string', multiple: true },
  syntax: { type: 'string' },
  read: { type: 'string', multiple: true },
  i18next: { type: 'string' },
  locales: { type: 'string', multiple: true },
  encoding: { type: 'string' },
  'fallback-locale': { type: 'string' },
  'fallback-to-key': { type: 'boolean' },
  'skip-empty': { type: 'boolean' },
  'plural-rule': { type: 'string' },
  markup: { type: 'string' },
  'always-format': { type: 'boolean' },
} as const;

const OPTIONS = {
  config: { type: 'string', short: 'c' },
  locale: { type: 'string', multiple: true },
  baseline: { type: 'string' },
  'update-baseline': { type: 'boolean' },
  types: { type: 'string' },
  json: { type: 'boolean' },
  quiet: { type: 'boolean' },
  verbose: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  ...SOURCE_FLAGS,
} as const;

export const NAME_A_FOLDER = 'Name one folder, as in "check-messages locales"';

export interface Request {
  /** Without one, those of the config. */
  source?: MessageSource;
  config?: string;
  /** Without any, all. */
  locales?: string[];
  baseline?: string;
  update?: boolean;
  types?: string;
  json?: boolean;
  quiet?: boolean;
  verbose?: boolean;
}

/** What the command line asks of `check-messages`. */
export function parseRequest(args: string[]): Request | 'help' {
  assertKnownOptions(args);
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const { help, config, locale, baseline, 'update-baseline': update, types, json, quiet, verbose, ...flags } = values;
  if (help) return 'help';
  const [dir, ...extra] = positionals;
  if (dir === '' || extra.length) throw new Error(`${NAME_A_FOLDER}.\n\n${HELP}`);
  for (const [name, value] of Object.entries({ types, config, baseline }))
    if (value !== undefined) check(value, aName, `--${name}`);
  const locales = locale?.flatMap((list) => list.split(','));
  for (const one of locales ?? []) check(one, aLocale, '--locale');
  if (dir && config) throw new Error('Name a folder or --config, not both.');
  const [first] = Object.keys(flags);
  if (!dir && first)
    throw new Error(`${NAME_A_FOLDER}, to use --${first}. The config's sources have their own options.`);
  const options = Object.entries(flags).map(([flag, given]) => {
    const name = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()) as keyof MessageSource;
    const value = toOption(flag, given);
    check(value, sourceRules[name], `--${flag}`);
    return [name, value] as const;
  });
  const source = dir ? { ...Object.fromEntries(options), dir: path.resolve(dir) } : undefined;
  return { source, config, locales, baseline, update, types, json, quiet, verbose };
}

function toOption(flag: string, given: string | string[] | boolean): unknown {
  try {
    if (flag === 'i18next') return JSON.parse(given as string);
    if (flag === 'syntax') return /[./\\]/.test(given as string) ? exportOf(given as string) : given;
    if (flag === 'plural-rule') return exportOf(given as string);
    if (flag === 'locales')
      return Object.fromEntries((given as string[]).flatMap((list) => list.split(',')).map(toPair));
    if (flag !== 'read') return given;
    return Object.fromEntries((given as string[]).map(toPair).map(([extension, file]) => [extension, exportOf(file)]));
  } catch (cause) {
    throw new Error(`--${flag} cannot be used: ${reasonOf(cause).split('\n')[0]}`, { cause });
  }
}

function toPair(text: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new Error(`"${text}" must be written as name=value. See --help.`);
  return [name, value!];
}

function exportOf(file: string): unknown {
  const exported = require(path.resolve(file)) as { default?: unknown };
  return exported.default ?? exported;
}

function assertKnownOptions(args: string[]): void {
  const known = Object.keys(OPTIONS).map((name) => `--${name}`);
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option' || Object.hasOwn(OPTIONS, token.name)) continue;
    throw new Error(`Unknown option ${token.rawName}.${didYouMean(token.rawName, known) || ' See --help.'}`);
  }
}
