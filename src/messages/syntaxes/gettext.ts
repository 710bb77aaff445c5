import type { Entry } from '../bundles/bundle';
import { attempt } from '../base/errors';
import { isFork, openParts } from '../match/template';
import type { Message } from './compiled';
import { isIndex, messageOf, ownValues, plural, type Values, type Writer } from './writer';

/** An entry of a .po file that has a context or plural forms. `compile` gives each of its texts its syntax. */
export function gettextMessage(entry: Entry, compile: (form: Entry) => Message): Message {
  return messageOf(entry, () => {
    const { forms = [entry.text], select } = entry.details?.plural ?? {};
    const writers = forms.map((text) => toWriter(compile({ ...entry, text, details: undefined, detached: true })));
    return select ? counted(writers, select) : writers[0]!;
  });
}

function toWriter(message: Message): Writer {
  const own = (values: Values): Values =>
    message.positional ? Object.fromEntries(Object.entries(values).filter(([name]) => isIndex(name))) : values;
  return {
    names: ['context', ...openParts(attempt(() => message.template().parts) ?? []).map(({ name }) => name)],
    format: (values) => message.format(own(values)),
    parts: (values) => message.template(own(values)).parts,
  };
}

/** ngettext takes the count apart from the arguments. Where a lone placeholder shows it, one value serves as both. */
function counted(forms: Writer[], select: (count: number) => number): Writer {
  const holes = forms.flatMap((form) => openParts(attempt(() => form.parts(ownValues())) ?? []));
  const [lone = '0', ...others] = new Set(holes.map(({ name }) => name));
  const isNumber =
    /^(n|num|number|counter)$/.test(lone) || holes.some((hole) => !isFork(hole) && hole.kind === 'number');
  const mayCount = !others.length && lone !== 'count' && (isNumber || isIndex(lone));
  const nameIn = (values: Values): string =>
    mayCount && values.count === undefined && (isNumber || typeof values[lone] === 'number') ? lone : 'count';
  const writer = plural({ forms, select, nameIn, names: ['count'] });
  const shared = (values: Values): Values =>
    mayCount && holes.length && values[lone] === undefined && (isNumber || typeof values.count === 'number')
      ? ownValues({ ...values, [lone]: values.count, count: undefined })
      : values;
  return {
    names: writer.names,
    format: (values) => writer.format(shared(values)),
    parts: (values) => writer.parts(shared(values)),
  };
}
