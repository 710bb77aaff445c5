import type { Entry } from '../bundles/bundle';
import type { Inline } from '../formats/format';
import type { Setting } from '../base/locales';
import { escapeRegExp } from '../match/constraint';
import type { Message } from './compiled';
import type { MessageArgs } from '../base/types';
import { icuMessage } from './icu/message';
import { ownValues, type Values } from './writer';

const SELECTOR = /\{\s*(\w+)\s*,\s*(?:plural|select|selectordinal)\s*,/g;
const HASH: Inline = { name: 'HASH_SIGN', tag: '#' };

/** A message with inline placeholders, which may be an ICU plural or select. It is resolved as ICU. */
export function xliffMessage(entry: Entry, setting: Setting): Message {
  const selectors = [...new Set(Array.from(entry.text.matchAll(SELECTOR), ([, name]) => name!))];
  const inline = entry.details?.inline ?? [];
  const all: Inline[] = [
    ...selectors.map((name) => ({ name, alias: name === 'VAR_PLURAL' ? 'count' : undefined })),
    ...inline,
  ];
  const message = icuMessage({ ...entry, text: toIcu(entry.text, inline, selectors) }, setting, false);

  const valuesOf = (args?: MessageArgs): Values => {
    const given = ownValues(args);
    const ordinary = all.filter(({ tag }) => tag === undefined);
    // A list that is too long without the tags has them too, as the substitutions of $localize do.
    const order = Array.isArray(args) && args.length > ordinary.length ? all : ordinary;
    const valueOf = (one: Inline): unknown =>
      (Array.isArray(args) ? given[order.indexOf(one)] : (given[one.name] ?? given[one.alias ?? icuName(one)])) ??
      one.tag;
    const pairs = [...all, HASH].map((one) => [icuName(one), valueOf(one)]).filter(([, value]) => value !== undefined);
    return Object.fromEntries(pairs) as Values;
  };
  const isKnown = (given: string): boolean => all.some(({ name, alias }) => given === name || given === alias);
  return {
    entry,
    positional: false,
    format: (args) => message.format(valuesOf(args)),
    template: (args) => ({
      entry,
      parts: message.template(valuesOf(args)).parts,
      unused: Array.isArray(args) ? [] : Object.keys(args ?? {}).filter((name) => !isKnown(name)),
    }),
  };
}

function icuName({ name }: Inline): string {
  return name.replace(/\W/g, '_');
}

function toIcu(text: string, inline: Inline[], selectors: string[]): string {
  const literal = (piece: string): string => {
    if (!selectors.length) return piece.replaceAll("'", "''").replace(/[{}][^]*/, "'$&'");
    if (!selectors[0]!.startsWith('VAR_')) return piece;
    // Angular's ICU has no quotes and no #, and drops the space at the start of a case.
    return piece.replaceAll("'", "''").replace(/\{\s+/g, '{').replaceAll('#', `{${HASH.name}}`);
  };
  const names = inline.map(({ name }) => escapeRegExp(name)).join('|') || '(?!)';
  const pieces = text.split(new RegExp(`\\{(${names})\\}`));
  return pieces.map((piece, at) => (at % 2 ? `{${icuName({ name: piece })}}` : literal(piece))).join('');
}
