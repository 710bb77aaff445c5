// An error can stand for several failures, and can quote much that did not fail. A known issue must name each failure.
import { obtain } from '../model/collections';
import type { TestError } from '../model/error';
import { obstacle } from '../retry/error-parts';

/** A line of `toBeLocalized`'s message for one finding. */
const finding = /^ {2}[A-Z][\w -]+: ".*/gm;

/** The failures that an error stands for. It is one, but for the findings of `toBeLocalized` and a diff's changes. */
export function failuresIn(error: TestError): TestError[] {
  const findings = /\.toBeLocalized\(\) failed/.test(error.message) && error.message.match(finding);
  if (findings) return findings.map((line) => ({ ...error, message: line.trim() }));
  const changes = changesIn(error.message);
  if (changes.length) return changes.map((message) => ({ ...error, message }));
  const own = { ...error, message: withoutEarlierTries(error.message) };
  return error.cause ? failuresIn(error.cause).map((cause) => ({ ...own, cause })) : [own];
}

/** A call log tells what the page went through, such as a spinner. Only the state that it ended in is the failure. */
function withoutEarlierTries(message: string): string {
  const [, head, log] = /^([^]*?\nCall log:\n)([^]*)$/.exec(message) ?? [];
  if (!head || !log) return message;
  if (log.includes('- unexpected value ')) {
    const [start, ...tries] = log.split(/^(?=[ \d×-]*locator resolved to )/m);
    return head + start + (head.includes('element(s) not found') ? '' : (tries.at(-1) ?? ''));
  }
  const last = log.match(obstacle)?.at(-1);
  const lines = log.split('\n').filter((line) => (line.match(obstacle)?.[0] ?? last) === last);
  return head + lines.join('\n');
}

const valueDiff = /^([^]*?\n- Expected +- +\d+\n\+ Received +\+ +\d+\n\n)([^]*?)(?:\n\nCall [Ll]og:[^]*)?$/;
const snapshotDiff = /^([^]*?\n\n)( {2}@@ -\d[^]*?)(\n+ {2}Snapshot: [^]*)?$/;

/** A message with a diff, once for each change, and without the lines that do not differ. Its call log repeats those. */
function changesIn(message: string): string[] {
  const snapshot = snapshotDiff.exec(message);
  const [, head, printed = '', tail = ''] = snapshot ?? valueDiff.exec(message) ?? [];
  const diff = snapshot ? printed.replace(/^ {2}/gm, '') : printed;
  // A text of one line is one value, however many lines came in its place.
  const isOneValue = /^-.*(\n\+.*)+\n*$/.test(diff);
  const changes = isOneValue ? [diff.trimEnd()] : (diff.match(/(^[-+].*\n?)+/gm) ?? []).flatMap(changesInRun);
  return changes.map((change) => head + change + tail);
}

/** What was expected goes with what came in its place: a property by its name, anything else by its position. */
function changesInRun(run: string): string[] {
  const lines = run.trimEnd().split('\n');
  const changes = new Map<string | number, string[]>();
  for (const sign of '-+') {
    let position = 0;
    for (const item of itemsOf(lines.filter((line) => line.startsWith(sign)))) {
      const property = /^. *("[^"]*":)/.exec(item.start)?.[1];
      obtain(changes, property ?? position++, () => []).push(...item.lines);
    }
  }
  return changes.size ? [...changes.values()].flatMap(partsOf) : [lines.join('\n')];
}

/** Where one line, such as `Array []`, stands against a value with parts, each part is a change. */
function partsOf(change: string[]): string[] {
  const [removed = [], added = []] = [...'-+'].map((sign) => change.filter((line) => line.startsWith(sign)));
  const [[opening = '', ...inner], other] = removed.length > added.length ? [removed, added] : [added, removed];
  const parts = other.length === 1 ? itemsOf(inner.filter((line) => depthOf(line) > depthOf(opening))) : [];
  if (!parts.length) return [change.join('\n')];
  return parts.map(({ lines }) =>
    (other === added ? [opening, ...lines, ...other] : [...other, opening, ...lines]).join('\n'),
  );
}

function depthOf(line: string): number {
  return line.slice(1).trim() ? line.slice(1).search(/\S/) : Infinity;
}

/** A line that is blank, or only opens or closes something. */
const bare = /^. *(?:(?:\w+ )?[[{]|[\]}],?)?$/;

/** Each outermost line with the lines inside it. A diff may begin inside an item, which then has no `start`. */
function itemsOf(lines: string[]): { start: string; lines: string[] }[] {
  const outermost = lines.reduce((least, line) => Math.min(least, depthOf(line)), Infinity);
  const items = [{ start: '', lines: [] as string[] }];
  for (const line of lines) {
    if (depthOf(line) === outermost && !/^. *[\]}],?$/.test(line)) items.push({ start: line, lines: [] });
    items.at(-1)!.lines.push(line);
  }
  return items.filter((item) => !item.lines.every((line) => bare.test(line)));
}
