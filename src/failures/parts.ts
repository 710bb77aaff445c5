// An error as a question and an answer, which its cause is made of. Stored causes depend on each rule here.
import { STATUS_CODES } from 'node:http';
import { diffIn, type DiffLine, fieldOf, hasValues } from '../playwright/assertion-text';
import { asideLine, callIn, type CallLog, withoutAppendix } from '../playwright/error-text';

export interface ErrorParts {
  /** The matcher or the call, such as `expect(locator).toHaveText` or `locator.click`. */
  call: string;
  /** The locator, the method and URL, or whatever else was waited for. */
  asked?: string;
  /** The error's own words, and what kept an action from its element. */
  wording: string[];
  /** What an assertion expected, which is test data. */
  expected: string;
  received: string[];
  /** These two are the only numbers that tell problems apart. */
  statuses: string[];
  errorCodes: string[];
}

/** `statement` is the code that failed. */
export function partsOf(message: string, { asked, lastState, status }: CallLog, statement: string): ErrorParts {
  const words = withoutAppendix(message.slice(0, 20_000));
  const call = callIn(words);
  const parts: ErrorParts = { call, asked, wording: [], expected: '', received: [], statuses: [], errorCodes: [] };

  if (hasValues(words)) readValues(words, parts);
  else parts.wording = linesOf(words);
  if (lastState && !call.startsWith('expect')) parts.wording.push(lastState);

  parts.statuses = status ? [status] : statusesIn(parts, statement);
  parts.errorCodes = [...parts.wording, ...parts.received].flatMap((line) =>
    [...line.matchAll(errorCode)].map(([, named, leading]) => named ?? leading!),
  );
  return parts;
}

function linesOf(text: string): string[] {
  return text.split('\n').filter((line) => line.trim() && !asideLine.test(line));
}

function readValues(words: string, parts: ErrorParts): void {
  const diff = diffIn(words);
  const hasDiff = diff && !diff.isOfSnapshot;
  if (hasDiff) readDiff(diff.lines, parts);
  const lines = linesOf(words);
  // What a list holds is test data, unless it should hold nothing.
  const listMatters = lines.includes('Expected length: 0');
  for (const line of hasDiff ? linesOf(words.slice(0, diff.start)) : lines) {
    const { label = '', value = '' } = fieldOf(line) ?? {};
    if (!label) parts.wording.push(line);
    // Only the call log has the comment with a locator's translation.
    else if (label === 'Locator') parts.asked = parts.asked?.startsWith(`${value} /* `) ? parts.asked : value;
    else if (label === 'Key' || /^Expected (?:path|pattern)/.test(label)) parts.wording.push(value);
    else if (label.startsWith('Expected')) parts.expected += `${value}\n`;
    else if (label === 'Received' || (label.startsWith('Received') && (listMatters || !/^[[{]/.test(value))))
      parts.received.push(value);
    // One hard-coded text fails a message matcher in every language, each with its own expected text and hints.
    if (label === 'Received' && lines.some((each) => each.startsWith('Key: '))) return void (parts.expected = '');
  }
  if (parts.call.endsWith('.toHaveURL')) parts.asked = /^Expected[\w ]*: +(.*)/m.exec(lines.join('\n'))?.[1];
  // What should not have been there is the answer.
  if (parts.call.includes('.not.')) parts.expected = '';
}

/** The fields that differ, each with the fields that it is in, and their values. */
function readDiff(lines: DiffLine[], parts: ErrorParts): void {
  let fields: { name: string; indent: number }[] = [];
  for (const { sign, text } of lines) {
    if (!sign && (!text.trim() || asideLine.test(` ${text}`))) continue;
    const [, spaces = '', name, value = ''] = /^( *)(?:"(.*?)": )?(.*)/.exec(text) ?? [];
    fields = fields.filter(({ indent }) => indent < spaces.length);
    if (name !== undefined) fields.push({ name, indent: spaces.length });
    if (!sign) continue;
    parts.wording.push(fields.map((field) => field.name).join('.'));
    if (sign === '-') parts.expected += `${value}\n`;
    else parts.received.push(value);
  }
}

/** One that is called so, or that opens a message as in `ORA-00060: deadlock`. */
const errorCode = /(?:[cC]ode|errno|SQLSTATE)\W{1,4}([A-Z]{0,4}\d[\dA-Z]{0,4})\b|(?:^"?|: )([A-Z]{1,4}-?\d{3,5}):/g;
const number = /(?<![\w./#$-])\d+(?![\w/%-]|[.,]\d| ?ms\b)/g;

function statusesIn({ call, wording, expected, received }: ErrorParts, statement: string): string[] {
  // A bare number is a status only if the code or the expected value says so.
  const isOfStatus =
    /status\w*\s*[(),.}]/i.test(statement) ||
    /status/i.test(wording.join()) ||
    (/^20[0-4],?$/m.test(expected) && !/Count|Length/.test(call));
  const values = /^[45]\d\d$/m.test(expected) && !received.length ? [expected] : received;
  return [...wording, ...values].flatMap((line) =>
    [...line.matchAll(number)].flatMap(({ 0: code, index }) => {
      const before = line.slice(Math.max(0, index - 200), index);
      const reason = STATUS_CODES[code];
      const isNamed =
        /(?:status(?: ?\w+)?|HTTP\S*|error|returned|respon\w+|failed|got|with)\W{1,4}$|\b(?:GET|POST|PUT|PATCH|DELETE) /i.test(
          before,
        ) && Number(code) >= 300;
      return reason && (isOfStatus || isNamed || line.startsWith(` ${reason}`, index + code.length)) ? code : [];
    }),
  );
}
