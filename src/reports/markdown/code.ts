// The user's text goes into Markdown only as code. Backslashes would not do: GitHub finds mentions, issue numbers,
// emoji, maths and URLs in the rendered text, and leaves only code alone.
import { oneLine } from '../plain-text';

export function codeSpan(text: string): string {
  // GitHub's parser does not close a span of more than 80 backticks, so a zero-width space breaks up long runs.
  const line =
    oneLine(text)
      .trim()
      .replace(/`{10}(?=`)/g, '$&\u200b') || ' ';
  const ticks = fenceFor(line, 1);
  const space = /^`|`$/.test(line) ? ' ' : '';
  return `${ticks}${space}${line}${space}${ticks}`;
}

export function shellBlock(command: string): string {
  const ticks = fenceFor(command, 3);
  return `${ticks}sh\n${command}\n${ticks}`;
}

/** The shortest run of backticks that is longer than any in the text. */
function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(Math.max(least, ...runs.map(({ length }) => length + 1)));
}
