/** A tag that a renderer turns into an element, and where it stands in its text. */
export interface Tag {
  name: string;
  start: number;
  end: number;
}

const TAG = /<(\/?)([a-z][\w:.-]*|\d+)(\s(?:=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["'])|[^<>=])*|\/)?>|<!--[^]*?-->/gi;

/** These need no end tag. Any other that has none, such as the `<head>` of an instruction, is text. */
const BREAK = /^(br|hr|wbr)$/;
const VOID_WITH_ATTRIBUTES = /^(img|input)$/;
/** Ended by the next of their kind, or with their parent. */
const SELF_ENDING = /^(p|li|dt|dd|tr|td|th)$/;

/** The tags of HTML, react-i18next (`<0>`) and react-intl (`<link>`) in a text, in order. A comment has no name. */
export function findTags(text: string): Tag[] {
  const tags = new Set<Tag>();
  const open: Tag[] = [];
  for (const { 0: source, 1: slash, 2: written = '', 3: rest = '', index } of text.matchAll(TAG)) {
    const name = written.toLowerCase();
    const tag = { name, start: index, end: index + source.length };
    if (!name || BREAK.test(name) || rest.endsWith('/') || (VOID_WITH_ATTRIBUTES.test(name) && rest.includes('='))) {
      tags.add(tag);
    } else if (slash) {
      const at = open.findLastIndex((other) => other.name === name);
      if (at === -1) {
        // Renderers drop an end tag that is one too many.
        if ([...tags].some((other) => other.name === name)) tags.add(tag);
        continue;
      }
      const [opening, ...inner] = open.splice(at);
      for (const ended of [tag, opening!, ...inner.filter((other) => SELF_ENDING.test(other.name))]) tags.add(ended);
      // Tags that overlap, as in <b><i>…</b></i>, still end.
      open.push(...inner.filter((other) => !tags.has(other)));
    } else {
      if (SELF_ENDING.test(name) && open.at(-1)?.name === name) tags.add(open.pop()!).add(tag);
      open.push(tag);
    }
  }
  return [...tags].sort((a, b) => a.start - b.start);
}
