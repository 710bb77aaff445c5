import { BrokenReference } from '../base/errors';
import { contentOf, findEntry, unqualified, type Entry } from '../bundles/bundle';
import { mainFileOf } from '../bundles/chain';
import { isOpen } from '../match/constraint';
import type { Message } from './compiled';
import { messageOf, ownValues, placeholder, replacing, sequence, type Values, type Writer } from './writer';

const MAX_REFERENCES = 500;

/** ngx-translate's `{{name}}`. Nothing else is special. */
export function doubleBracesMessage(entry: Entry): Message {
  return messageOf(entry, () =>
    replacing(entry.text, /\{\{\s?([^{}\s]+)\s?\}\}/g, ([source, name]) =>
      byPath(name!, placeholder([name!], { write: printed }, source)),
    ),
  );
}

/** An object is printed as JSON, unless it has a `toString` of its own, as a date has. */
function printed(value: unknown): string {
  if (Array.isArray(value)) return value.join(', ');
  const hasOwnText = (one: object): boolean =>
    typeof one.toString === 'function' && one.toString !== Object.prototype.toString;
  return value && typeof value === 'object' && !hasOwnText(value) ? JSON.stringify(value) : String(value);
}

/** Transloco's `{{name}}` is an argument, or else the text of that key in the same language, or else nothing. */
export function bracesWithKeysMessage(entry: Entry): Message {
  return messageOf(entry, () => writerWithKeys(entry, [], { references: 0 }));
}

/** `trail` has the keys whose references led here. */
function writerWithKeys(entry: Entry, trail: string[], spent: { references: number }): Writer {
  const path = [...trail, entry.key];
  return replacing(entry.text, /\{\{([^{}]*)\}\}/g, ([, inner]) => {
    const name = inner!.trim();
    const argument = byPath(name, placeholder([name], {}, ''));
    // In "name": "Hi {{name}}", only an argument can be meant.
    const target = name === entry.key ? undefined : referenceTo(name, entry);
    if (!target) return argument;
    if (path.includes(name)) throw new BrokenReference(`It goes round in a circle: ${[...path, name].join(' → ')}.`);
    if (++spent.references > MAX_REFERENCES)
      throw new BrokenReference(`It has more than ${MAX_REFERENCES} references. Flatten it.`);
    const text = target === 'missing' ? sequence([]) : writerWithKeys(target, path, spent);
    const choose = (values: Values): Writer => (valueAt(name, values) === undefined ? text : argument);
    return {
      names: [...argument.names, ...text.names],
      format: (values) => choose(values).format(values),
      parts: (values) => choose(values).parts(values),
    };
  });
}

/** `missing`: this language lacks the key, but the original has it, or others in its place. */
function referenceTo(name: string, { file, bundle }: Entry): Entry | 'missing' | undefined {
  const scope = bundle.siblings.find((one) => unqualified(name, one));
  const owner = scope ?? bundle.siblings.find((one) => one.name === one.source.defaultBundle) ?? bundle;
  const key = scope ? unqualified(name, scope)! : name;
  const files = owner.files.filter(({ locale }) => locale === file.locale);
  const found = findEntry(owner, files, [key]);
  if (found) return found;
  const { definitions } = contentOf(mainFileOf(owner), owner);
  const parent = key.slice(0, key.lastIndexOf('.') + 1);
  const isKey = definitions.has(key) || (parent && [...definitions.keys()].some((one) => one.startsWith(parent)));
  return isKey ? 'missing' : undefined;
}

function valueAt(name: string, values: Values): unknown {
  const step = (value: unknown, field: string): unknown => (isOpen(value) ? value : (value as Values | null)?.[field]);
  return name in values ? values[name] : name.split('.').reduce(step, values);
}

/** `user.name` is also a field of the argument `user`. */
function byPath(name: string, writer: Writer): Writer {
  const own = (values: Values): Values => ownValues({ [name]: valueAt(name, values) });
  return {
    names: [name, name.split('.')[0]!],
    format: (values) => writer.format(own(values)),
    parts: (values) => writer.parts(own(values)),
  };
}
