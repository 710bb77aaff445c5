// Plants faults for the rules clipped, direction and format in a page of a real application, and asks for them.
// Nothing here uses the package's own knowledge of the page: a translation is what differs from the original's page.
/* global document, Range */

/** Runs in the browser. The elements that show one short text, by their place in the document. */
function labels() {
  const pathOf = (element) =>
    element.parentElement
      ? `${pathOf(element.parentElement)}/${[...element.parentElement.children].indexOf(element)}`
      : '';
  return [...document.querySelectorAll('body :not(option, script, style, textarea, svg *)')].flatMap((element) => {
    const text = element.textContent.replace(/\s+/g, ' ').trim().normalize();
    if (element.children.length || !/^\D{2,60}$/.test(text)) return [];
    const range = new Range();
    range.selectNodeContents(element);
    const { x, y, width, height } = range.getBoundingClientRect();
    const isOnTop = element === document.elementFromPoint(x + width / 2, y + height / 2);
    if (!isOnTop || range.getClientRects().length > 1) return [];
    element.dataset.path = pathOf(element);
    // A list that is sorted by name has other links in the same places.
    return { path: element.dataset.path, link: element.getAttribute('href'), text, width, height };
  });
}

/** @public Generated specs import it. */
export const labelsOn = (page) => page.evaluate(labels);

const BOXES = [
  'overflow: hidden; white-space: nowrap',
  'overflow: hidden; white-space: nowrap; text-overflow: ellipsis',
  'white-space: nowrap; outline: 1px solid',
  'overflow: hidden; white-space: normal; height: 1lh',
];

const date = new Date(2030, 9, 14, 15, 5);
const ago = new Intl.RelativeTimeFormat('en');
/** As JavaScript, Django, Rails and Java write them in English. Some languages write the last two alike. */
const VALUES = [
  ...['full', 'long', 'medium'].map((dateStyle) => date.toLocaleDateString('en-US', { dateStyle })),
  date.toLocaleString('en-US'),
  date.toDateString(),
  'Oct. 14, 2030, 3:05 p.m.',
  '10/14/2030 03:05 PM',
  'Oct 14, 2030 3:05:00 PM',
  ago.format(-13, 'minute'),
  ago.format(2, 'day'),
  '1,234.50',
  '$19.99',
];

/**
 * Gives `[rule, what was planted, whether it was found]` for each fault. `originals` are the labels of the same page in
 * English, and `findings` gives the message of `toBeLocalized`.
 * @public Generated specs import it.
 */
export async function plantFaults(page, locale, originals, findings) {
  const own = await labelsOn(page);
  const longer = own.flatMap((label) => {
    const original = originals.find(({ path, link }) => path === label.path && link === label.link);
    return original && original.text !== label.text && label.width > original.width + 12
      ? { ...label, room: original.width + 3 }
      : [];
  });
  const boxed = [...new Map(longer.map((label) => [label.text, label])).values()].slice(-8);
  const cells = own.filter(({ text }) => !longer.some((label) => label.text === text));
  const results = [];
  const plant = async (faults, change, argument) => {
    const undo = await page.evaluateHandle(change, argument);
    const message = await findings();
    await undo.evaluate((run) => run());
    for (const [rule, name, sign] of faults)
      results.push([rule, name, sign.test ? sign.test(message) : message.includes(sign)]);
  };

  await plant(
    [
      ...boxed.map(({ text }, at) => [
        'clipped',
        `${text} (${BOXES[at % BOXES.length]})`,
        `Too long for its box: "${text}"`,
      ]),
      ['direction', 'lang', /"<html lang=/],
      ['direction', 'dir', /"<html dir=/],
    ],
    ([boxed, boxes, direction]) => {
      const { documentElement: root, body } = document;
      const elements = boxed.map(({ path }) => document.querySelector(`[data-path="${path}"]`));
      const before = [root, body, ...elements].map((element) => [element, element.style.cssText, element.lang]);
      root.lang = 'en';
      body.style.direction = direction;
      elements.forEach((element, at) => {
        const style = `display: inline-block; flex: none; box-sizing: content-box; min-width: 0; width: ${boxed[at].room}px; ${boxes[at % boxes.length]}`;
        element.style.cssText += style.replaceAll(';', ' !important;') + ' !important';
      });
      return () =>
        before.forEach(([element, style, lang]) => ((element.style.cssText = style), lang && (element.lang = lang)));
    },
    [boxed, BOXES, /^(ar|he|fa)/.test(locale) ? 'ltr' : 'rtl'],
  );

  // Values of one format are one finding, so they take turns.
  const wrong = VALUES.filter(
    (value) => /[a-z/]/i.test(value) || (1.5).toLocaleString(`${locale}-u-nu-latn`) !== '1.5',
  );
  for (let round = 0; round < 2 && cells.length; round++, turn++) {
    const [value, cell] = [wrong[turn % wrong.length], cells[(7 * turn) % cells.length]];
    await plant(
      [['format', `${value} in place of ${cell.text}`, new RegExp(`format: "[^"]*${/\d+/.exec(value)[0]}`)]],
      ([path, value]) => {
        const node = document.querySelector(`[data-path="${path}"]`).firstChild;
        const before = node.data;
        node.data = value;
        return () => (node.data = before);
      },
      [cell.path, value],
    );
  }
  return results;
}

let turn = 0;
