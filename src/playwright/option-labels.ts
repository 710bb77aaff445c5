// `selectOption` takes no RegExp, so the options are read first, and the call is sent with the labels that they have.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ElementHandle } from '@playwright/test';
import { frameOf, type Call, type Send } from './intercepted-calls';
import type { Replace, Replacement } from './text-query';

interface Wanted {
  label?: string;
  valueOrLabel?: string;
}

/** An option that has no `value` attribute takes its text for one, and that is in the page's language. */
type Option = { label: string; value: string | null };

const PAUSE = 100;

/** `params` are the call's, with its selector replaced. */
export async function selectByLabels(
  call: Call,
  params: Call['params'],
  replace: Replace,
  send: Send,
): Promise<unknown> {
  const wanted = (call.params.options ?? []) as Wanted[];
  const replacements = wanted.map(({ label, valueOrLabel }) => {
    const text = label ?? valueOrLabel;
    return text ? replace({ text, part: 'whole', ignoreCase: false, target: 'name', negated: false }) : undefined;
  });
  if (!replacements.some(Boolean)) return send(params);

  const deadline = performance.now() + (call.timeout || Infinity);
  const left = (): number => call.timeout && Math.max(Math.ceil(deadline - performance.now()), PAUSE);
  try {
    for (;;) {
      const options = await readOptions(call, left());
      const chosen = wanted.map((one, at) => (replacements[at] ? choose(one, replacements[at], options ?? []) : one));
      if (!options || chosen.every(Boolean) || performance.now() + PAUSE >= deadline) {
        // Playwright words the failure, for a label that no option has.
        return await send({ ...params, options: chosen.map((one) => one ?? { index: -1 }) }, left());
      }
      await sleep(PAUSE);
    }
  } catch (error) {
    if (error instanceof Error) error.message = error.message.replace(/(?<=^Timeout )\d+(?=ms)/, String(call.timeout));
    throw error;
  }
}

function choose(wanted: Wanted, { regExp }: Replacement, options: Option[]): Wanted | undefined {
  const { valueOrLabel, ...others } = wanted;
  const found = options.find(({ label, value }) => value === valueOrLabel || regExp.test(label));
  return found && (found.value === valueOrLabel ? wanted : { ...others, label: found.label });
}

/** Nothing if the element is no `<select>`. */
function readOptions(call: Call, timeout: number): Promise<Option[] | undefined> {
  const read = (element: Element): Option[] | undefined => {
    const select = element.closest('select') ?? element.closest('label')?.control;
    const { options } = (select ?? {}) as Partial<HTMLSelectElement>;
    return options && [...options].map((option) => ({ label: option.label, value: option.getAttribute('value') }));
  };
  const { selector, strict } = call.params as { selector?: string; strict?: boolean };
  if (selector === undefined) return (call.target as ElementHandle<Element>).evaluate(read);
  const locator = frameOf(call)!.locator(selector);
  return (strict ? locator : locator.first()).evaluate(read, undefined, { timeout });
}
