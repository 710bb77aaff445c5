import { parse, TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser';
import { PatternError, reasonOf } from '../../base/errors';

const MAX_DEPTH = 100;

/** Parses an ICU message. Tags such as `<b>` are text, as in ICU itself. */
export function parseIcu(text: string, locale: string, requiresOtherClause = true): MessageFormatElement[] {
  let depth = 0;
  for (const [brace] of text.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1;
    if (depth > MAX_DEPTH) throw new PatternError(`Braces are nested more than ${MAX_DEPTH} deep. Split the message.`);
  }
  try {
    return parse(text, { ignoreTag: true, requiresOtherClause, locale: new Intl.Locale(locale) });
  } catch (error) {
    const column = (error as { location?: { start: { offset: number } } }).location?.start.offset;
    const problem = reasonOf(error).replace(/^[A-Z_]+$/, (code) => code.toLowerCase().replaceAll('_', ' '));
    const where = column === undefined ? '' : ` at character ${column + 1}`;
    throw new PatternError(`Not valid ICU${where}: ${problem}. For a brace as text, write '{'.`);
  }
}

/** The names of the arguments, in every branch. */
export function icuArguments(elements: MessageFormatElement[]): string[] {
  return elements.flatMap((element) => {
    if (element.type === TYPE.literal || element.type === TYPE.pound) return [];
    const branches = 'options' in element ? Object.values(element.options) : [];
    return [element.value, ...branches.flatMap(({ value }) => icuArguments(value))];
  });
}
