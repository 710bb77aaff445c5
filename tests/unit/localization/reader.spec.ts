// The reader in a real browser. SEED picks other pages and changes.
import { test as base, expect } from '@playwright/test';
import fc from 'fast-check';
import { ask } from '../../../src/localization/page/ask';
import { visibleTexts } from '../../../src/localization/page/visible-texts';
import { openIsolatedWorld } from '../../../src/playwright/isolated-world';

const test = base.extend({
  context: async ({ playwright, browser }, use) => {
    await openIsolatedWorld(playwright.selectors);
    const context = await browser.newContext();
    await use(context);
    await context.close();
  },
});

const options = { locale: 'de', selectors: ['.ignored'] };
const judged = (pieces) =>
  pieces.flatMap(({ text, pieces, exempt }) => (pieces ? judged(pieces) : exempt ? [] : (text.match(/T\d+/g) ?? [])));

/** Gives a function that looks at the page, and returns the texts that it got. */
function follow(page) {
  let since;
  return async () => {
    const { now } = await ask(page.mainFrame(), 'look', { ...options, since, earlier: [] });
    since = now.id;
    return judged(now.texts.pieces);
  };
}

// Each takes an element, another one, and a new text.
const changes = [
  (e, _, text) => e.append(text),
  (e, _, text) => e.insertAdjacentHTML('beforeend', `<p>${text}</p>`),
  (e, _, text) => e.insertAdjacentHTML('afterbegin', `<b class=off>${text}</b>`),
  (e, _, text) => e.insertAdjacentHTML('beforeend', `<details><summary></summary><p>${text}</p></details>`),
  (e, _, text) => e.insertAdjacentHTML('beforeend', `<input type=checkbox><span>${text}</span><x-box></x-box>`),
  (e, _, text) => e.firstChild?.nodeType === 3 && (e.firstChild.data = text),
  (e, _, text) => e.setAttribute('title', text),
  (e, other) => e.contains(other) || other.append(e),
  (e) => e.children.length < 3 && e.remove(),
  ...['off', 'faded', 'unseen', 'folded', 'ignored', 'tiny'].map(
    (name) => new Function('e', `(e.closest('.${name}') ?? e).classList.toggle('${name}')`),
  ),
  (e) => (e.closest('[translate]') ? e.closest('[translate]').removeAttribute('translate') : (e.translate = false)),
  () => document.querySelectorAll('details').forEach((one) => (one.open = !one.open)),
  () => document.querySelectorAll('input').forEach((one) => (one.checked = !one.checked)),
  () => (document.styleSheets[0].disabled = !document.styleSheets[0].disabled),
  (_, __, text) =>
    document
      .querySelectorAll('x-box')
      .forEach((one) => ((one.shadowRoot ?? one.attachShadow({ mode: 'open' })).innerHTML = `<i>${text}</i><slot>`)),
];

test('looks that read only what has changed miss no text that a whole reading has', async ({ page }) => {
  const style = `.off, :not(:checked) + span { display: none } .faded { opacity: 0 } .unseen { visibility: hidden }
    .folded { display: block; height: 0; overflow: hidden } .tiny { font-size: 0 }`;
  const steps = fc.array(fc.array(fc.tuple(fc.nat(changes.length - 1), fc.nat(), fc.nat()), { maxLength: 6 }), {
    minLength: 12,
  });
  for (const run of fc.sample(steps, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 5) })) {
    let count = 0;
    const kinds = ['', '', 'off', 'faded', 'unseen', 'folded', 'ignored', 'tiny'];
    const row = (_, at) => `<li class="${kinds[at % kinds.length]}">T${++count} <b>T${++count}</b></li>`;
    const list = (kind) => `<ul class="${kind}">${Array.from({ length: 16 }, row).join('')}</ul>`;
    await page.setContent(`<style>${style}</style><main>${['', 'off', 'unseen'].map(list).join('')}</main>`);
    const look = follow(page);
    const seen = new Set(await look());
    for (const step of run) {
      const calls = step.map(([kind, a, b]) => `(${changes[kind]})(pick(${a}), pick(${b}), ' T${++count} ');`);
      const pick = `(n) => { const all = document.querySelectorAll('main :not(input)'); return all[n % all.length]; }`;
      await page.evaluate(`{ const pick = ${pick}; ${calls.join('')} }`);
      const news = await look();
      const whole = judged((await ask(page.mainFrame(), 'read', options)).pieces);
      for (const text of news) seen.add(text);
      expect({ missed: whole.filter((text) => !seen.has(text)), calls }).toEqual({ missed: [], calls });
      expect(whole).toEqual(expect.arrayContaining(news));
    }
  }
});

test('a look at a long table reads the row that has changed, and a sentence whole', async ({ page }) => {
  const rows = Array.from({ length: 200 }, (_, n) => `<tr><td>T${n}<td><b id=b${n}>T1${n}</b> T2${n}`);
  await page.setContent(`<button hidden id=undo>T900</button><table>${rows.join('')}</table>`);
  const look = follow(page);
  expect([(await look()).length, await look()]).toEqual([600, []]);
  await page.evaluate(`b7.textContent = 'T901'; b9.closest('tr').remove()`);
  expect(await look()).toEqual(['T7', 'T901', 'T27']);
  await page.evaluate(`undo.hidden = false`);
  expect(await look()).toEqual(['T900']);
});

test('a dialog is read from the first frame of its fading in', async ({ page }) => {
  await page.setContent(
    `<style>p { opacity: 0; transition: opacity 1s 60s } .in { opacity: 1 }</style><p id=a>T1<p>T2`,
  );
  const look = follow(page);
  expect(await look()).toEqual([]);
  await page.evaluate(`a.className = 'in'`);
  expect(await look()).toEqual(['T1']);
});

test('visibleTexts gives the texts of a page and its frames, and whole sentences', async ({ page }) => {
  await page.setContent(`<p>Lies <a title=Mehr>die\nRegeln</a></p><p hidden>Nein</p><iframe srcdoc=Innen></iframe>`);
  expect((await visibleTexts(page)).sort()).toEqual(['Innen', 'Lies', 'Lies die Regeln', 'Mehr', 'die Regeln']);
});

base('a context that has no selector engine is read all the same', async ({ playwright, browser }) => {
  const { selectors } = playwright as never as { selectors: { _selectorEngines: unknown[] } };
  const engines = selectors._selectorEngines.splice(0);
  const page = await browser.newPage().finally(() => selectors._selectorEngines.push(...engines));
  await page.setContent(`<p>Außen</p><iframe srcdoc=Innen></iframe>`);
  expect(await visibleTexts(page)).toEqual(['Außen', 'Innen']);
  await page.close();
});
