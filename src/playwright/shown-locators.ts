// How a locator is shown: in the log of a call, in the title of a step, and in a trace.
import type { Frame } from '@playwright/test';
import { splitSelector } from './selector-parts';
import { replaceInSelector } from './selector-texts';
import type { TextQuery } from './text-query';

/** Such as `getByRole('button', { name: 'Save' })`, as a call's log has it. */
export function asLocator(frame: Frame, selector: string): string {
  const parts = splitSelector(selector).filter(({ engine }) => engine !== 'internal:describe');
  return frame.locator(parts.map(({ source }) => source).join(' >> ')).toString();
}

/** A trace shows the description in place of the selector. One that the test has given is kept. */
export function described(selector: string, description: string): string {
  const isDescribed = splitSelector(selector).at(-1)!.engine === 'internal:describe';
  return isDescribed ? selector : `${selector} >> internal:describe=${JSON.stringify(description)}`;
}

/** Puts the locator that the test wrote, with a note, wherever a text has the one that was sent. */
export function restoreLocator(text: string, frame: Frame, written: string, sent: string, note: string): string {
  const inFrames = (selector: string): string[] => [
    selector,
    ...selector.split(' >> internal:control=enter-frame >> '),
  ];
  const [shown, originals] = [inFrames(sent), inFrames(written)];
  return shown.reduce((result, selector, at) => {
    const [from, to] = [selector, originals[at] ?? written].map((one) => asLocator(frame, one));
    return from === to
      ? result
      : result
          .split(from!)
          .join(to! + note)
          .split(selector)
          .join(to);
  }, text);
}

const STRING = String.raw`'(?:\\.|[^'\\])*'`;

/** Strict mode's list says how each element could be located. `map` is given each text in those locators. */
export function mapSuggestedTexts(text: string, map: (text: string) => string): string {
  const named = new RegExp(
    String.raw`(?<=getBy(?:Text|Label|Placeholder|AltText|Title)\(|(?:name|hasText): )${STRING}`,
    'g',
  );
  return text.replace(/(?<=^\s*\d+\) <.*> aka ).*/gm, (locator) =>
    locator.replace(named, (literal) => `'${map(valueOf(literal)).replace(/['\\]/g, '\\$&')}'`),
  );
}

function valueOf(literal: string): string {
  return literal.slice(1, -1).replace(/\\(.)/g, '$1');
}

const ARGUMENT = new RegExp(
  String.raw`(?:(?<=getBy(?:Text|Label|Placeholder|AltText|Title)\(|(?:name|description|has(?:Not)?Text): )|(?<=(locator)\())` +
    String.raw`(${STRING}|/(?:\\.|\[.*?\]|[^/\\[])+/[a-z]*)(,(?: \{)? exact: true)?`,
  'g',
);

/** The texts in a locator as it is shown. */
export function queriesIn(shown: string): TextQuery[] {
  const queries: TextQuery[] = [];
  for (const [, isSelector, literal = '', exact] of shown.matchAll(ARGUMENT)) {
    const end = literal.lastIndexOf('/');
    const text = literal.startsWith('/') ? new RegExp(literal.slice(1, end), literal.slice(end + 1)) : valueOf(literal);
    if (isSelector) replaceInSelector(String(text), (query) => void queries.push(query), false);
    else queries.push({ text, part: exact ? 'whole' : 'any', ignoreCase: !exact, target: 'name', negated: false });
  }
  return queries;
}
