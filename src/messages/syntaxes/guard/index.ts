import { attempt, UnclearSyntax } from '../../base/errors';
import { quote } from '../../base/quote';
import type { MessageArgs } from '../../base/types';
import { describeParts, mapParts } from '../../match/template';
import type { Message } from '../compiled';
import { declaredSyntax } from '../detect';
import { describeDropped, findDropped, uses, type Suspect } from './dropped';
import { describeHalfFilled, findHalfFilled } from './half-filled';
import { referencesIn } from './references';

const FIX = 'If the application fills that in, set "library", or give "syntax" its name or a function.';

/**
 * Refuses a text that shows the message to be in another syntax than it was read in, since `.not` would pass on it.
 * Where the `original` takes the argument, the syntax is right: the translator slipped, and the page shows just that.
 */
export function guard(message: Message, original: () => Message | undefined): Message {
  const { entry } = message;
  const isSuspect = referencesIn(entry).length > 0;
  const checkReferences = (text: string, args?: MessageArgs): void => {
    const left = referencesIn(entry, args).find((reference) => text.includes(reference));
    if (!left) return;
    const fix = left[0] === '[' ? "Resolve it in a reader, as in read: { '.json': … }." : FIX;
    throw new UnclearSyntax(`${quote(left)} names another key, whose text is not filled in here. ${fix}`);
  };
  const checkArguments = (text: string, args?: MessageArgs): void => {
    const isSlip = ({ names }: Suspect): boolean | undefined => {
      const other = attempt(original);
      return other && attempt(() => other.template(args) && names.every((name) => uses(other, args ?? {}, name)));
    };
    const dropped = args && findDropped(message, text, args, declaredSyntax(entry)).find((one) => !isSlip(one));
    if (dropped) throw new UnclearSyntax(`${describeDropped(dropped)} ${FIX}`);
    const half = findHalfFilled(message, text, args).find((one) => !isSlip(one));
    if (half) throw new UnclearSyntax(`${describeHalfFilled(half)} ${FIX}`);
  };
  return {
    entry,
    get positional() {
      return message.positional;
    },
    format(args) {
      const text = message.format(args);
      if (isSuspect) checkReferences(text, args);
      checkArguments(text, args);
      return text;
    },
    template(args) {
      const template = message.template(args);
      if (isSuspect) checkReferences(describeParts(template.parts), args);
      mapParts(template.parts, (text) => (checkArguments(text, args), text));
      return template;
    },
  };
}
