import { isObject, preview } from '../../input/rules';
import { expectMessage, type ExpectedMessage, type MessageArgs, type MessageKey, type Messages } from '../../messages';
import { parsePageError } from '../../playwright/evaluate-error';
import type { ErrorClass, ThrowMessageOptions } from './types';

const MAX_CAUSES = 100;

function ownMessage(thrown: unknown): string {
  if (typeof thrown === 'string') return thrown;
  return isObject(thrown) && typeof thrown.message === 'string' ? thrown.message : preview(thrown);
}

/** The message of anything thrown, without what `page.evaluate` puts around it. */
export function thrownMessage(thrown: unknown): string {
  const message = ownMessage(thrown);
  return parsePageError(message)?.message ?? message;
}

/** The names that the error's class goes by, the most specific first. */
function typeNames(thrown: unknown): string[] {
  const fromPage = parsePageError(ownMessage(thrown));
  if (fromPage) return fromPage.name ? [fromPage.name, 'Error'] : ['Error'];
  if (!isObject(thrown)) return [typeof thrown];
  const names: unknown[] = [];
  for (let own: unknown = thrown; (own = Object.getPrototypeOf(own));) names.push(own.constructor?.name);
  return [...names, thrown.name].filter((name) => typeof name === 'string');
}

function hasType(thrown: unknown, type: ErrorClass | string | undefined): boolean {
  if (type === undefined) return true;
  if (typeof type === 'string') return typeNames(thrown).includes(type);
  // A class does not survive the way out of the browser, only its name does.
  return parsePageError(ownMessage(thrown)) ? typeNames(thrown).includes(type.name) : thrown instanceof type;
}

function withCauses(thrown: unknown): unknown[] {
  const chain = [thrown];
  for (let link = thrown; isObject(link) && link.cause !== undefined && chain.length < MAX_CAUSES; link = link.cause) {
    if (chain.includes(link.cause)) break;
    chain.push(link.cause);
  }
  return chain;
}

interface ThrownMatch {
  pass: boolean;
  explain: (isNot?: boolean) => string;
}

/** Whether one and the same error of the chain has the message and the type. */
export function matchThrown(
  thrown: unknown,
  expected: ExpectedMessage,
  { type, cause }: ThrowMessageOptions,
): ThrownMatch {
  const chain = withCauses(thrown);
  const candidates = cause ? chain : [thrown];
  const hasMessage = (error: unknown): boolean => expected.matches(thrownMessage(error));
  const match = candidates.findIndex((error) => hasMessage(error) && hasType(error, type));
  const explain = (isNot?: boolean): string => {
    const shown = candidates[match === -1 ? Math.max(candidates.findIndex(hasMessage), 0) : match];
    const notes: string[] = [];
    if (!hasType(shown, type)) {
      notes.push(
        `Expected type: ${typeof type === 'string' ? type : type?.name}`,
        `Received type: ${typeNames(shown)[0]}`,
      );
    }
    if (cause) notes.push(...chain.slice(1).map((error) => `Caused by: ${preview(thrownMessage(error))}`));
    else if (!isNot && chain.slice(1).some(hasMessage))
      notes.push('A cause of the error has this message. To accept it, pass { cause: true }.');
    return [expected.explain(thrownMessage(shown), isNot), notes.join('\n')].filter(Boolean).join('\n\n');
  };
  return { pass: match !== -1, explain };
}

/**
 * Why something thrown does not have a message, as `toThrowMessage` would say it, or `undefined` if it has.
 * Throws for an unknown key or a malformed pattern.
 */
export function explainThrownMismatch(
  messages: Messages,
  key: MessageKey,
  args: MessageArgs | undefined,
  thrown: unknown,
): string | undefined {
  const { pass, explain } = matchThrown(thrown, expectMessage(messages, key, args), {});
  return pass ? undefined : explain();
}
