import { errorLine, resultLine } from '../shown/lines';
import type { ShownSuite } from '../shown/types';
import { runLabel, totalsOf } from '../shown/verdicts';
import { sectionsOf } from '../summary/sections';
import type { Group, Mark, Mention, Section } from '../summary/types';
import { counted, formatDuration } from '../wording';
import { codeSpan, shellBlock } from './code';

interface Limits {
  groups: number;
  tests: number;
}

/** Each is tried until the summary fits. Tests go before causes do, and no section crowds out another. */
const attempts: Limits[] = [
  { groups: 200, tests: 50 },
  { groups: 200, tests: 10 },
  { groups: 100, tests: 3 },
  { groups: 30, tests: 3 },
  { groups: 10, tests: 1 },
  { groups: 2, tests: 1 },
];

/** Within `bytes`, unless that is too little for the verdict, the totals and the command. */
export function renderMarkdown(suite: ShownSuite, bytes: number): string {
  const errors = suite.errors.map((error): Group => ({ heading: errorLine(error), marks: [], notes: [], tests: [] }));
  const sections = [
    ...(errors.length ? [{ title: 'Errors outside tests', groups: errors }] : []),
    ...sectionsOf(suite),
  ];
  const command = suite.rerunCommand();
  const render = (limits: Limits): string =>
    [
      ...heading(suite),
      ...sections.flatMap((section) => sectionBlocks(section, limits)),
      ...(command ? ['### Rerun the failures', shellBlock(command)] : []),
    ].join('\n\n') + '\n';

  for (const limits of attempts) {
    const text = render(limits);
    if (Buffer.byteLength(text) <= bytes) return text;
  }
  return render({ groups: 0, tests: 0 });
}

function heading(suite: ShownSuite): string[] {
  const { name, status, shard, results, duration } = suite;
  const totals = totalsOf(suite).map(({ count, noun }) => `**${count} ${noun}**`);
  const part = shard ? `, shard ${shard.current} of ${shard.total}` : '';
  return [
    '<!-- playwright-testng -->',
    `## ${status === 'passed' ? '✅' : '❌'} ${runLabel(suite)}: ${codeSpan(name)}${part}`,
    [...totals, `${counted(results.length, 'test')} in ${formatDuration(duration)}`].join(' · '),
  ];
}

function sectionBlocks({ title, groups }: Section, limits: Limits): string[] {
  const lines = groups.slice(0, limits.groups).flatMap((group) => groupLines(group, limits));
  const rest = groups.slice(limits.groups);
  const tests = rest.reduce((sum, group) => sum + group.tests.length, 0);
  if (rest.length) lines.push(cut(`${rest.length} more${tests ? `, with ${counted(tests, 'test')}` : ''}`));
  return [`### ${title}`, lines.join('\n')];
}

function groupLines({ heading, link, marks, notes, quote, tests }: Group, limits: Limits): string[] {
  const most = heading === undefined ? limits.groups : limits.tests;
  const lines = tests.slice(0, most).map(mentionLine);
  if (tests.length > most) lines.push(cut(counted(tests.length - most, 'more test')));
  if (heading === undefined) return lines;
  // In angle brackets, where a URL's parentheses do not end it.
  const title = link ? `[${codeSpan(heading)}](<${link.replace(/[\\&]/g, '\\$&')}>)` : codeSpan(heading);
  return [
    item(...marks.map(bold), title, notes.join(', '), quote && codeSpan(quote)),
    ...lines.map((line) => `  ${line}`),
  ];
}

function mentionLine({ result, mark, note, quote }: Mention): string {
  return item(codeSpan(resultLine(result)), note, mark && bold(mark), quote && codeSpan(quote));
}

function item(...parts: (string | undefined)[]): string {
  return `- ${parts.filter(Boolean).join(' · ')}`;
}

function bold({ text }: Mark): string {
  return `**${text}**`;
}

function cut(what: string): string {
  return item(`*Cut to keep this summary short: ${what}.*`);
}
