import { attempt, UnclearSyntax } from '../../base/errors';
import { quote } from '../../base/quote';
import type { MessageArgs } from '../../base/types';
import type { Source } from '../../libraries/facts';
import { describeParts, mapParts } from '../../match/template';
import type { Message } from '../compiled';
import { declaredSyntax } from '../detect';
import { describeDropped, findDropped, uses, type LeftPlaceholder } from './dropped';
import { describeHalfFilled, findHalfFilled } from './half-filled';
import { referencesIn } from './references';

/** Go's `%[2]s`, and `$NAME$` of browser extensions. No built-in syntax fills them in, and prose does not have them. */
const UNFILLED = /%[-+#0]?\d*(?:\.\d+)?\[\d+\][a-zA-Z]|\$[A-Z][A-Z\d_]*\$|\$[a-zA-Z]\w+\$(?!\w)/g;

/** What to do about a placeholder that we did not fill in. It names no option that is set already. */
function adviceFor({ library, syntax, otherMarksAdvice }: Source): string {
  const start = 'If the application fills that in,';
  if (typeof syntax === 'function') return `${start} let the "syntax" function do the same.`;
  const example = 'a function, as in syntax: (text, args) => text.replace(…).';
  if (otherMarksAdvice) return `${start} ${otherMarksAdvice}, or give "syntax" ${example}`;
  return library
    ? `${start} give "syntax" ${example}`
    : `${start} set "library", or give "syntax" its name or ${example}`;
}

/**
 * Refuses a text that shows the message to be in another syntax than it was read in, since `.not` would pass on it.
 * Where the `original` takes the argument, the syntax is right: the page shows the translator's mistake as it is.
 */
export function guard(message: Message, original: () => Message | undefined): Message {
  const { entry } = message;
  const { source } = entry.bundle;
  const hasReferences = referencesIn(entry).length > 0;
  // With a library or a function, we know that the application leaves the marks that we leave.
  const foreignMarks = source.library || typeof source.syntax === 'function' ? [] : (entry.text.match(UNFILLED) ?? []);
  const checkReferences = (text: string, args?: MessageArgs): void => {
    const left = referencesIn(entry, args).find((reference) => text.includes(reference));
    if (!left) return;
    const fix = left[0] === '[' ? "Resolve it in a reader, as in read: { '.json': … }." : adviceFor(source);
    throw new UnclearSyntax(`${quote(left)} names another key, whose text is not filled in here. ${fix}`);
  };
  const checkArguments = (text: string, args?: MessageArgs): void => {
    const isTranslatorsMistake = ({ names }: LeftPlaceholder): boolean | undefined => {
      const other = attempt(original);
      return other && attempt(() => other.template(args) && names.every((name) => uses(other, args ?? {}, name)));
    };
    const dropped =
      args && findDropped(message, text, args, declaredSyntax(entry)).find((one) => !isTranslatorsMistake(one));
    if (dropped) throw new UnclearSyntax(`${describeDropped(dropped)} ${adviceFor(source)}`);
    const half = findHalfFilled(message, text, args).find((one) => !isTranslatorsMistake(one));
    if (half) throw new UnclearSyntax(`${describeHalfFilled(half)} ${adviceFor(source)}`);
    const unfilled = foreignMarks.find(
      (mark) => text.includes(mark) && !isTranslatorsMistake({ source: mark, names: [] }),
    );
    if (unfilled) throw new UnclearSyntax(`${quote(unfilled)} would stay in the text. ${adviceFor(source)}`);
  };
  return {
    entry,
    get positional() {
      return message.positional;
    },
    format(args) {
      const text = message.format(args);
      if (hasReferences) checkReferences(text, args);
      checkArguments(text, args);
      return text;
    },
    template(args) {
      const template = message.template(args);
      if (hasReferences) checkReferences(describeParts(template.parts), args);
      mapParts(template.parts, (text) => (checkArguments(text, args), text));
      return template;
    },
  };
}
