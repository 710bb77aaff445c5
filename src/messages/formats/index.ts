import { localeInName } from '../base/locales';
import type { MessageReader } from '../base/types';
import type { Format } from './format';
import { ownReader } from './own';
import { parseProperties } from './properties';

const XML_DECLARATION = /^<\?xml[^>]*\bencoding\s*=\s*["']([\w-]+)/;

export const PROPERTIES: Format = {
  name: 'properties',
  extensions: ['.properties'],
  read: parseProperties,
  localeIn: 'suffix',
  rootFiles: 'always',
  syntax: 'java',
};

const JSON_FORMAT: Format = {
  name: 'json',
  extensions: ['.json'],
  read: (text, { path, separator }) => (require('./json') as typeof import('./json')).parseJson(text, path, separator),
  localeIn: 'path',
  rootFiles: 'related',
};

const BUILT_IN: Format[] = [
  PROPERTIES,
  JSON_FORMAT,
  {
    name: 'yaml',
    extensions: ['.yml', '.yaml'],
    read: (text, file) => (require('./yaml') as typeof import('./yaml')).parseYaml(text, file),
    localeIn: 'path',
    rootFiles: 'never',
    localesIn: rootLocales,
  },
  {
    name: 'po',
    extensions: ['.po'],
    read: (text, file) => (require('./po') as typeof import('./po')).parsePo(text, file),
    localeIn: 'path',
    rootFiles: 'related',
    hasContexts: true,
    bilingual: true,
    declaration: /^"Content-Type:[^"]*charset=(?!CHARSET)([\w-]+)/m,
  },
  {
    name: 'xliff',
    extensions: ['.xlf', '.xliff'],
    read: (text, file) => (require('./xliff') as typeof import('./xliff')).parseXliff(text, file),
    localeIn: 'path',
    rootFiles: 'related',
    sourcesAreKeys: true,
    bilingual: true,
    declaration: XML_DECLARATION,
  },
  {
    name: 'resx',
    extensions: ['.resx'],
    read: (text, { path }) => (require('./resx') as typeof import('./resx')).parseResx(text, path),
    localeIn: 'suffix',
    rootFiles: 'always',
    declaration: XML_DECLARATION,
  },
];

/** The keys at the root of a YAML text, if each is a locale that holds others. */
export function rootLocales(text: string): string[] {
  const roots = [...text.matchAll(/^["']?(\w[^"':\n]*)["']?:[ \t]*([^\s#&]?)/gm)];
  return roots.every(([, name, value]) => !value && localeInName(name!)) ? roots.map(([, name]) => name!) : [];
}

/** The formats of a source. A user's reader comes first. It keeps the file names of a format that it replaces. */
export function formatsOf(readers: Record<string, MessageReader> = {}): Format[] {
  const own = Object.entries(readers).map(([spelling, read]): Format => {
    const extension = spelling.toLowerCase();
    const { localeIn, rootFiles } = BUILT_IN.find(({ extensions }) => extensions.includes(extension)) ?? JSON_FORMAT;
    return { name: extension, extensions: [extension], read: ownReader(read), localeIn, rootFiles };
  });
  return [...own, ...BUILT_IN];
}

/** Where a bare key is in one of these formats and in another, it means this one. */
export function takesPrecedence(format: Format): boolean {
  return format === PROPERTIES || format === JSON_FORMAT;
}
