import { attempt, UnclearSyntax } from '../../base/errors';
import { quote } from '../../base/quote';
import type { MessageArgs } from '../../base/types';
import type { Entry } from '../../bundles/bundle';
import type { Source } from '../../libraries/facts';
import { describeParts, mapParts } from '../../match/template';
import type { Message } from '../compiled';
import { declaredSyntax } from '../detect';
import { describeDropped, findDropped, uses, type LeftPlaceholder } from './dropped';
import { describeHalfFilled, findHalfFilled } from './half-filled';
import { referencesIn } from './references';

// No built-in syntax fills these in, and prose does not have them.
const GO_PLACEHOLDER = /%[-+#0]?\d*(?:\.\d+)?\[\d+\][a-zA-Z]/g;
const TEMPLATE_PLACEHOLDER = /\{\{-?\s*\.[A-Z][^{}]*\}\}|\$[A-Z][A-Z\d_]*\$|\$[a-zA-Z]\w+\$(?!\w)/g;

const SYNTAX_FUNCTION = 'a function, as in syntax: (text, args) => text.replace(…).';

/** Go's `%[2]s` and `{{.Name}}`, and the `$NAME$` of browser extensions. */
export function foreignPlaceholdersIn({ text, bundle: { source } }: Entry): string[] {
  if (typeof source.syntax === 'function') return [];
  // A Go program may keep its texts in gettext's files. But a library that is named shows the others as they are.
  return [...(text.match(GO_PLACEHOLDER) ?? []), ...((!source.library && text.match(TEMPLATE_PLACEHOLDER)) || [])];
}

export function describeForeign(placeholder: string): string {
  return `${quote(placeholder)} would stay in the text. To fill it in, give "syntax" ${SYNTAX_FUNCTION}`;
}

/** What to do about a placeholder that we did not fill in. It names no option that is set already. */
function adviceFor({ library, syntax, otherMarksAdvice }: Source): string {
  const start = 'If the application fills that in,';
  if (typeof syntax === 'function') return `${start} let the "syntax" function do the same.`;
  if (otherMarksAdvice) return `${start} ${otherMarksAdvice}, or give "syntax" ${SYNTAX_FUNCTION}`;
  return library
    ? `${start} give "syntax" ${SYNTAX_FUNCTION}`
    : `${start} set "library", or give "syntax" its name or ${SYNTAX_FUNCTION}`;
}

/**
 * Refuses a text that shows the message to be in another syntax than it was read in, since `.not` would pass on it.
 * Where the `original` takes the argument, the syntax is right: the page shows the translator's mistake as it is.
 */
export function guard(message: Message, original: () => Message | undefined): Message {
  const { entry } = message;
  const { source } = entry.bundle;
  const hasReferences = referencesIn(entry).length > 0;
  const foreign = foreignPlaceholdersIn(entry);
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
    // A Go translation reorders the original's %s and %s as %[2]s and %[1]s, so that is no translator's mistake.
    const unfilled = foreign.find((mark) => text.includes(mark));
    if (unfilled) throw new UnclearSyntax(describeForeign(unfilled));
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
