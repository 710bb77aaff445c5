import { decodeHTMLAttribute } from 'entities/decode';
import { gap, isFork, type Part } from '../match/template';
import { unmask } from './mask';
import { findTags } from './tags';

const INLINE = /^(|a|abbr|b|code|del|em|font|i|ins|kbd|mark|s|small|span|strong|sub|sup|u|wbr)$/;
const BLOCK = /^(blockquote|d[dlt]|div|h[1-6r]|li|[ou]l|p|pre|table|t[dhr])$/;

// What a tag leaves behind, and the place of a hole or a fork. Like the masks, these are noncharacters.
const LINE_BREAK = '\ufdd3';
const BLOCK_EDGE = '\ufdd4';
const COMPONENT_EDGE = '\ufdd5';
const GAP = /[\ufdd3-\ufdd5]/;
const SLOT = /\ufdd6(\d+)\ufdd6/;

function traceOf(name: string): string {
  if (INLINE.test(name)) return '';
  if (name === 'br') return LINE_BREAK;
  return BLOCK.test(name) ? BLOCK_EDGE : COMPONENT_EDGE;
}

/** By the rules for attributes, `&nbsp` needs no semicolon, and yet `?a=1&copy=2` stays as it is. */
function render(text: string, decode: (text: string) => string = decodeHTMLAttribute): string {
  let rendered = '';
  let at = 0;
  for (const { name, start, end } of findTags(text)) {
    rendered += decode(text.slice(at, start)) + traceOf(name);
    at = end;
  }
  return unmask(rendered + decode(text.slice(at)));
}

/** What a reader sees of a text whose arguments were masked. */
export function renderText(text: string): string {
  const blocks = render(text).replaceAll(COMPONENT_EDGE, '').split(BLOCK_EDGE);
  return blocks.filter(Boolean).join('\n').replaceAll(LINE_BREAK, '\n');
}

/** The same for a template. A line break is in `innerText` and not in `textContent`, so it becomes a gap. */
export function renderParts(parts: Part[], { keepEntities = false } = {}): Part[] {
  const text = parts.map((part, at) => (typeof part === 'string' ? part : `\ufdd6${at}\ufdd6`)).join('');
  return render(text, keepEntities ? String : undefined)
    .split(SLOT)
    .flatMap((piece, at): Part[] => {
      if (at % 2 === 0) return piece.split(GAP).flatMap((run, index) => (index ? [gap(), run] : run));
      const part = parts[Number(piece)]!;
      if (!isFork(part)) return [part];
      const branches = part.branches.map((one) => ({ ...one, parts: renderParts(one.parts, { keepEntities }) }));
      return [{ ...part, branches }];
    })
    .filter((part) => part !== '');
}
