// Reads an error as a question and an answer, from the way that Playwright words its matchers and call logs.
import { STATUS_CODES } from 'node:http';
import type { TestError } from '../model/error';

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

const logStart = /\n(?:Call log|Browser logs|Response text):|\n={5,} logs/i;
const matcherOrCall = /^expect(?:\.\w+)?\(.*?\)(?:\.\w+)+|^[a-z]\w*\.[\w$]+(?=: )/m;
const question = /^[ -]*(?:waiting for (.+)|navigating to "(.+?)"|→ (\w+ \S+))/m;
const element = /^[ -]*waiting for ((?:locator|getBy|frameLocator).+)/gm;
/** What keeps an action from its element. */
export const obstacle =
  /element (?:is not \w+|is outside|is inert|was detached)|intercepts pointer events|did not find some options|option being selected is not enabled/g;
/** A quoted stack or code frame, the elements of a strict-mode violation, and how long an assertion waited. */
const aside = /^(?: {4,}at | +>? *\d* \|| +\d+\) <| +\.\.\.$|Timeout: )/;

/** `statement` is the code that failed. */
export function partsOf({ message }: TestError, statement = ''): ErrorParts {
  const text = message.slice(0, 20_000);
  const end = text.search(logStart);
  const own = end === -1 ? text : text.slice(0, end);
  // A response's text can stand before or after the log.
  const [log = ''] =
    /\n(?:Call log:|={5,} logs)[^]*?(?=\nResponse text:|$)/.exec(message.slice(own.length, 200_000)) ?? [];
  const [call = ''] = matcherOrCall.exec(own) ?? [];
  // A drag waits for two elements, and is stuck on the last.
  const asked = [...log.matchAll(element)].at(-1)?.[1] ?? question.exec(log)?.slice(1).find(Boolean);
  const parts: ErrorParts = { call, asked, wording: [], expected: '', received: [], statuses: [], errorCodes: [] };

  const lines = own.split('\n').filter((line) => line.trim() && !aside.test(line));
  if (/^(?:Expected|Received)\b[\w ]*:|^- Expected /m.test(own)) readValues(lines, parts);
  else parts.wording = lines;
  if (!call.startsWith('expect'))
    parts.wording.push(...(log.match(obstacle) ?? log.match(/locator resolved/) ?? []).slice(-1));

  const status = log
    .match(/^[ -]*← \d{3}/gm)
    ?.at(-1)
    ?.slice(-3);
  parts.statuses = status ? [status] : statusesIn(parts, statement);
  parts.errorCodes = [...parts.wording, ...parts.received].flatMap((line) =>
    [...line.matchAll(errorCode)].map(([, named, leading]) => named ?? leading!),
  );
  return parts;
}

function readValues(lines: string[], parts: ErrorParts): void {
  const diffStart = lines.findIndex((line) => line.startsWith('- Expected '));
  if (diffStart !== -1) readDiff(lines.slice(diffStart + 2), parts);
  // What a list holds is test data, unless it should hold nothing.
  const listMatters = lines.includes('Expected length: 0');
  for (const line of diffStart === -1 ? lines : lines.slice(0, diffStart)) {
    const [, label = '', value = ''] =
      /^(Locator|Key|Locale|Source|(?:Expected|Received)[\w ]*): +(.*)/.exec(line) ?? [];
    if (!label) parts.wording.push(line);
    else if (label === 'Locator') parts.asked = value;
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
function readDiff(lines: string[], parts: ErrorParts): void {
  let fields: { name: string; indent: number }[] = [];
  for (const line of lines) {
    const [, sign, spaces = '', name, value = ''] = /^([-+ ])( *)(?:"(.*?)": )?(.*)/.exec(line) ?? [];
    fields = fields.filter(({ indent }) => indent < spaces.length);
    if (name !== undefined) fields.push({ name, indent: spaces.length });
    if (sign !== '-' && sign !== '+') continue;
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

const quoted = String.raw`"(?:[^"\\\n]|\\.)*"`;
const finding = new RegExp(String.raw`^ {2}[A-Z][\w -]*: (${quoted})(?:\. Key (${quoted}))?`, 'gm');

/** The findings of `toBeLocalized`, each with the key of its message if it has one. */
export function unlocalizedTexts({ message }: TestError): { text: string; key?: string }[] {
  if (!/^expect\(\w+\)\.toBeLocalized\(\) failed: /m.test(message)) return [];
  return [...message.matchAll(finding)].map(([, text = '', key]) => ({ text, key }));
}
