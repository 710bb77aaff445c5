// Generates bundles, a page for each language, and what an English suite might ask of that page. The pages are filled
// in here, by Intl and plain string functions, so nothing of the package has a part in what is expected.
import fc from 'fast-check';

const englishWords = 'save all add address folder gift card open the file remove user name art new'.split(' ');
/** Each language has some English words with another meaning, and short words that begin a longer one or a name. */
const languages = {
  de: { space: ' ', words: 'gift art Ja Ordner Ordnername öffnen alle Datei größe neu Neuigkeit Karte'.split(' ') },
  ru: { space: ' ', words: 'да дата папка файл открыть все имя новый карта user удалить'.split(' ') },
  ja: { space: '', words: '保存 追加 フォルダー 名前 開く すべて 削除 新規 カード ファイル'.split(' ') },
};
const names = ['Ann', 'Annabel', 'Mary Ann', 'Jo.Ann', 'Jane', "O'Neil", 'a.b (c)', 'Q "7" >> x'];
const counts = [0, 1, 2, 3, 5, 11, 13, 21, 1234];

export const locales = Object.keys(languages);

function randomOf(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 40_000 });
  const below = (limit) => numbers.pop() % limit;
  return { below, pick: (list) => list[below(list.length)] };
}

const capitalized = (text) => text[0].toUpperCase() + text.slice(1);
const categoriesOf = (locale) => new Intl.PluralRules(locale).resolvedOptions().pluralCategories;

/** A message is a function of a locale and a plural category to a list of words and `{arguments}`. */
function generateMessages({ below, pick }) {
  const used = Object.fromEntries(locales.map((locale) => [locale, new Set()]));
  const english = (length) => Array.from({ length }, () => pick(englishWords)).join(' ');
  let rareWords = 0;
  /** A word of no other message, so that two messages side by side on the page do not spell a third. */
  const rare = (locale) => {
    const letters = { de: 'bcfhklmpqvwxz', ru: 'бвгжзклмнпрст', ja: 'アイウエオキクケコサシスセ' }[locale];
    const number = rareWords++;
    return [1, 13, 169].map((size) => letters[Math.floor(number / size) % 13]).join('');
  };
  const phrase = (locale, start = '') => {
    const { words, space } = languages[locale];
    const short = start ? [start, rare(locale)] : below(2) ? [pick(words)] : [rare(locale), pick(words)];
    const text = capitalized(
      (used[locale].has(short.join(space).toLowerCase()) ? [...short, rare(locale)] : short).join(space),
    );
    used[locale].add(text.toLowerCase());
    return text;
  };
  const inEach = (translate) =>
    Object.fromEntries(locales.map((locale) => [locale, translate(locale, languages[locale].space)]));

  const messages = [];
  const plain = () => messages.filter(({ kind, de }) => kind === 'plain' && de);
  for (let index = 0; index < 14; index++) {
    // One text for several keys, and one message inside another.
    const [twin, inner] = [index % 5 === 4 && pick(plain()), index % 4 === 3 && pick(plain())];
    const en = twin ? twin.en : capitalized(english(1 + below(3)));
    messages.push({ kind: 'plain', en, ...inEach((locale) => phrase(locale, inner ? inner[locale] : '')) });
  }
  messages.push({ kind: 'plain', en: `${capitalized(english(2))} later` });
  for (let index = 0; index < 4; index++) {
    const en = [`${capitalized(english(1))} {a}`, `{a} ${english(2)}`, `${capitalized(english(1))} {a} with {b} now`][
      index % 3
    ];
    const translate = (locale, space) =>
      (index % 3 === 2
        ? [`{b}`, rare(locale), '{a}', rare(locale)]
        : below(2)
          ? ['{a}', rare(locale)]
          : [rare(locale), '{a}']
      ).join(space);
    messages.push({ kind: 'arguments', en, ...inEach(translate) });
  }
  for (const noun of ['file', 'card']) {
    const forms = (locale, form) =>
      Object.fromEntries(categoriesOf(locale).map((category) => [category, form(category)]));
    const en = forms('en', (category) =>
      category === 'one' ? `${noun === 'file' ? '#' : 'One'} ${noun} left` : `# ${noun}s left`,
    );
    messages.push({
      kind: 'plural',
      en,
      ...inEach((locale, space) => forms(locale, () => [rare(locale), '#', rare(locale)].slice(below(2)).join(space))),
    });
  }
  const link = inEach((locale, space) => [`<a>${rare(locale)}</a>`, rare(locale), '&amp;', rare(locale)].join(space));
  messages.push({ kind: 'markup', en: `Read <a>house ${english(1)}</a> first &amp; last`, ...link });
  return messages;
}

function bundleOf(messages, locale) {
  const source = (text) =>
    typeof text === 'string'
      ? text
      : `{n, plural, ${Object.entries(text)
          .map(([category, form]) => `${category} {${form}}`)
          .join(' ')}}`;
  return Object.fromEntries(
    messages.flatMap((message, index) => (message[locale] ? [[`k${index}`, source(message[locale])]] : [])),
  );
}

const escapeHtml = (text) => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** An item is a message with its arguments, or test data. */
function htmlOf({ message, args, data }, locale) {
  if (data) return escapeHtml(data);
  const stored = message[locale] ?? message.en;
  const text = typeof stored === 'string' ? stored : stored[new Intl.PluralRules(locale).select(args.n)];
  return text.replace(/#|\{(\w)\}/g, (_, name) => (name ? escapeHtml(args[name]) : args.n.toLocaleString(locale)));
}

const textOf = (item, locale) =>
  htmlOf(item, locale)
    .replace(/<\/?a>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace('&amp;', '&');

function pageOf(items, locale) {
  const sections = items.map((item, id) => {
    const [html, text] = [htmlOf(item, locale), escapeHtml(textOf(item, locale))];
    return `<section id="s${id}">
      <button id="b${id}" title="${text}" aria-describedby="p${id}">${html}</button>
      <input id="i${id}" aria-label="${text}" placeholder="${text}" aria-invalid="true" aria-errormessage="p${id}">
      <img id="m${id}" alt="${text}"></section>
      ${'~'.repeat(120)}<div id="d${id}"><p id="p${id}">
        ${html.replace('<a>', `<a id="a${id}">`)}
      </p></div>${'~'.repeat(120)}`;
  });
  const options = items.map((item, id) => `<option value="o${id}">${escapeHtml(textOf(item, locale))}</option>`);
  // Line breaks and marks keep an argument that a query leaves open from reaching into the next item.
  const apart = `\n${'~'.repeat(400)}\n`;
  return `<title>${escapeHtml(textOf(items[0], locale))}</title><main>${sections.join(apart)}</main>${apart}<select>${options.join(apart)}</select>`;
}

const escapeRegExp = (text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** A text that a test might name, and a RegExp for it, as source code. */
function wordingOf(item, other, { below, pick }) {
  const whole = textOf(item, 'en');
  const words = whole.split(' ');
  // A query that begins or ends inside an argument of several words is found only in names. A test shows that apart.
  const canCut = !item.args?.a;
  const start = canCut ? below(words.length) : 0;
  const part = canCut
    ? words.slice(start, start + 1 + below(2)).join(' ')
    : pick(words.filter((word) => /^[a-z]{3,}$/.test(word)).concat(whole));
  const text = pick([whole, whole, whole, part, whole.toLowerCase(), whole.replace(' ', '  ')]);
  const regExp = pick([
    `/${escapeRegExp(part)}/i`,
    `/^\\s*${escapeRegExp(whole)}\\s*$/`,
    `/${escapeRegExp(whole).replace(/\d+/, '\\d+')}/`,
    `/\\b(${escapeRegExp(words.at(-1))}|${escapeRegExp(textOf(other, 'en'))})\\b/`,
    '/./',
  ]);
  return { text, regExp };
}

function checkOf(items, unseen, random) {
  const { below, pick } = random;
  const id = below(items.length);
  // Mostly the item itself, else another that is on the page, or one that is not.
  const item = pick([items[id], items[id], items[id], pick(items), pick(unseen)]);
  const { text, regExp } = wordingOf(item, pick(items), random);
  const string = JSON.stringify(text);
  const either = below(4) ? string : regExp;
  const exact = `exact: ${!below(2)}`;
  const css = (selector) => `page.locator(${JSON.stringify(selector)})`;
  const quoted = `"${text.replaceAll('"', '\\"')}"`;
  const attribute = pick(['title', 'aria-label', 'placeholder', 'alt']);
  const holder = { title: 'b', 'aria-label': 'i', placeholder: 'i', alt: 'm' }[attribute];
  const next = JSON.stringify(textOf(items[(id + 1) % items.length], 'en'));
  const locators = [
    `page.getByRole('button', { name: ${either}, ${exact} })`,
    `page.getByRole('textbox', { name: ${either}, ${exact} })`,
    `page.getByRole('button', { description: ${either}, ${exact} })`,
    `page.locator('div').getByText(${either}, { ${exact} })`,
    ...['Label', 'Placeholder', 'AltText', 'Title'].map((kind) => `page.getBy${kind}(${either}, { ${exact} })`),
    `page.locator('div', { hasText: ${either} })`,
    `page.locator('section').filter({ has: page.getByTitle(${either}) }).or(page.locator('#p0'))`,
    css(`div >> text=${text.includes('>>') ? quoted : text}`),
    css(`p >> text=${quoted}`),
    ...['div:has-text', 'div :text', 'p:text-is'].map((start) => css(`${start}(${quoted})`)),
    css(`[${attribute}=${quoted}]`),
    css(`section > [${attribute}${item.data ? '*' : pick(['*', '^', '$'])}=${quoted}], #d0`),
  ];
  // The manual names two limits: a test of absence also finds "Ann" at the end of the argument "Mary Ann", and test
  // data alone does not follow its argument to another place in the text.
  if (!item.args?.a)
    locators.push(`page.locator('div').filter({ hasNotText: ${either} })`, css(`div:not(:has-text(${quoted}))`));
  const assertions = [
    [`page.locator('#p${id}')`, `toHaveText(${either}, { timeout, ignoreCase: ${!below(4)} })`],
    [`page.locator('#d${id}')`, `toContainText(${either}, { timeout })`],
    [`page.locator('#p${id}, #p${id + 1}')`, `toHaveText([${either}, ${next}], { timeout })`],
    [`page.locator('#b${id}')`, `toHaveAccessibleName(${either}, { timeout })`],
    [`page.locator('#b${id}')`, `toHaveAccessibleDescription(${either}, { timeout })`],
    [`page.locator('#i${id}')`, `toHaveAccessibleErrorMessage(${either}, { timeout })`],
    [`page.locator('#${holder}${id}')`, `toHaveAttribute('${attribute}', ${either}, { timeout })`],
    [
      `page.locator('#s${id}')`,
      `toMatchAriaSnapshot(${JSON.stringify(`- ${JSON.stringify(`img ${quoted}`)}`)}, { timeout })`,
    ],
    [`page.locator('#d${id}')`, `toMatchAriaSnapshot(${JSON.stringify(`- paragraph: ${string}`)}, { timeout })`],
    [`page.getByRole('img', { name: ${either} }).first()`, `toBeAttached({ timeout })`],
    ['page', `toHaveTitle(${either}, { timeout })`],
  ];
  if (!below(25)) return `selects(page, { label: ${string} })`;
  if (below(3)) return `finds(${pick(locators)})`;
  const [subject, matcher] = pick(assertions);
  return `holds(${subject}, (expectation, timeout) => expectation.${matcher})`;
}

export function generateCase(seed, count) {
  const random = randomOf(seed);
  const { pick } = random;
  const messages = generateMessages(random);
  const itemOf = (message) => ({
    message,
    args:
      message.kind === 'plural'
        ? { n: pick(counts) }
        : message.kind === 'arguments'
          ? { a: pick(names), b: pick(names) }
          : {},
  });
  const varied = messages.filter(({ kind }) => kind === 'plural' || kind === 'arguments');
  const items = [...messages.filter((_, index) => index % 7 !== 6), ...varied]
    .map(itemOf)
    .concat(names.map((data) => ({ data })));
  const unseen = [...messages, ...varied, ...varied].map(itemOf);
  const all = ['en', ...locales];
  return {
    bundles: Object.fromEntries(all.map((locale) => [locale, bundleOf(messages, locale)])),
    pages: Object.fromEntries(all.map((locale) => [locale, pageOf(items, locale)])),
    checks: Array.from({ length: count }, () => checkOf(items, unseen, random)),
  };
}
