// Which translations are on a page is learnt without the matcher: each gets an invisible number at its end.
/* global document, NodeFilter */

const [ZERO, END] = [0xe0030, '\u{e007f}'];
const MARK = /([\u{e0030}-\u{e0039}]+)\u{e007f}/gu;

export function mark(text, number) {
  const digits = Array.from(String(number), (digit) => String.fromCodePoint(ZERO + Number(digit))).join('');
  return text && text.replace(/(<\/\w+>|\s)*$/, (end) => digits + END + end);
}

export function numbersIn(text) {
  const read = (digits) => Number(Array.from(digits, (digit) => digit.codePointAt(0) - ZERO).join(''));
  return Array.from(text.matchAll(MARK), ([, digits]) => read(digits));
}

/** What follows the last mark is no translation. */
export function unmarked(text) {
  return text
    .slice(0, text.lastIndexOf(END) + END.length)
    .replace(MARK, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/**
 * Runs in the browser. The texts and attributes that have a mark, and that the browser calls visible.
 * @public Generated specs import it.
 */
export function markedTexts() {
  const texts = [];
  const isVisible = (element) =>
    (element.closest('select') ?? element).checkVisibility({ opacityProperty: true, visibilityProperty: true });
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (!isVisible(node.data === undefined ? node : node.parentElement)) continue;
    const names = ['title', 'placeholder', 'alt', 'aria-label', 'label', ...(node.type === 'submit' ? ['value'] : [])];
    texts.push(...(node.data === undefined ? names.map((name) => node.getAttribute(name)) : [node.data]));
  }
  return texts.filter((text) => text?.includes('\u{e007f}'));
}
