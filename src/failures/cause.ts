// History files and blob reports hold these ids, so a change here makes known failures new.
import { createHash } from 'node:crypto';
import { type TestError, withCauses } from '../model/error';
import type { TestResult } from '../model/result';
import { environmentKinds } from './kind';
import { describePlace, identifyPlace } from './place';
import { readError } from './read-error';
import { outageSignature } from './signature';
import { withoutData, withoutEcho, withoutFolders, withoutValues } from './test-data';

/** `file` and `line` are the test's own. */
interface Failed extends Pick<TestResult, 'errors' | 'failureKind' | 'file' | 'line'> {
  /** What the attempt typed into pages, which is test data wherever it turns up. */
  typed?: string[];
}

interface Description {
  /** What no test data can change: the code, the matcher or call, and the HTTP status. */
  statement: string[];
  details: string[];
}

const [statementLength, detailLength] = [4, 8];

/** A short id of why an attempt failed. It starts with that of its statement. */
export function causeOf(failed: Failed, rootDir: string): string {
  const { errors, failureKind } = failed;
  // The length and the value that it has in version 1 of the history.
  if (environmentKinds.includes(failureKind!)) return digest([outageSignature(failed)], 10);

  const described = errors.map((error) => describe(error, failed.typed ?? [], rootDir));
  const statement = [`${failureKind}`, ...described.flatMap((each) => each.statement)];
  // A bare "Test timeout exceeded" does not make two tests related, whereas a browser that cannot be launched does.
  if (!errors.some((error) => readError(error).place) && failureKind !== 'setup')
    statement.push(identifyPlace(failed, rootDir));
  const details = described.map((each) => distinct([...each.statement, ...each.details]));
  return digest(statement, statementLength) + digest([...statement, ...details], detailLength);
}

/** Equal for causes that differ only in their texts. It is short, so compare only those of one test. */
export function statementOf(cause: string): string {
  return isVersion1(cause) ? cause : cause.slice(0, statementLength);
}

/** Whether the id has the form that version 1 of the history gives it. */
export function isVersion1(cause: string): boolean {
  return cause.length !== statementLength + detailLength;
}

function describe(error: TestError, typed: string[], rootDir: string): Description {
  const { items, place } = readError(error);
  // A text that was not translated is one problem on whichever page it shows, and with whichever arguments.
  const texts = items.map(({ text, key }) => (key ? JSON.stringify(key) : withoutData(JSON.stringify(text))));
  if (texts.length) return { statement: texts, details: [] };

  const code = place ? describePlace(place, rootDir) : '';
  const values = typed.filter(({ length }) => length > 2).sort((a, b) => b.length - a.length);
  const clean = (text: string): string => withoutData(withoutValues(text, values));
  const description: Description = { statement: [place ? identifyPlace(place, rootDir) : ''], details: [] };
  for (const each of withCauses([error])) {
    const { call, asked = '', wording, expected, received, statuses, errorCodes } = readError(each).parts(code);
    description.statement.push(each.name, call, ...statuses);
    description.details.push(
      ...errorCodes,
      withoutData(withoutValues(withoutPort(asked), values), /^(?:getBy|locator|frameLocator)/.test(asked)),
      ...wording.map((line) => clean(withoutFolders(withoutPort(line), rootDir))),
      ...received.map((line) => clean(withoutEcho(withoutFolders(withoutPort(line), rootDir), expected))),
    );
  }
  return description;
}

/** Escapes are decoded too, or all paths in another script would look like data. */
function withoutPort(text: string): string {
  return text
    .replace(/(\/\/[\w.-]+):\d+/g, '$1')
    .replace(/(?:%[\dA-F]{2})+/g, (escaped) => Buffer.from(escaped.replaceAll('%', ''), 'hex').toString());
}

function distinct(lines: string[]): string {
  return [...new Set(lines)].sort().join('\n');
}

function digest(lines: string[], length: number): string {
  return createHash('sha256').update(distinct(lines)).digest('hex').slice(0, length);
}
