// The rules that need a browser. Widths are in characters of one width, so that any font will do.
import { readLocator } from '../../../src/localization/page/read-locator';
import { expect, test } from '../messages/folders';
import { inspector } from './inspect';

const [original, translation] = ['Pay now', 'Bestellung jetzt bezahlen'];
const files = {
  'en.json': { pay: original, long: 'Pay for the whole order', hi: 'Hi {{name}}', rules: 'See <b>rules</b>' },
  'de.json': {
    pay: translation,
    long: 'Die ganze Bestellung bezahlen',
    hi: 'Willkommen zurück, {{name}}',
    rules: 'Lies zuerst die <b>Hausordnung</b>',
  },
  'ar.json': { pay: 'ادفع الآن', pdf: 'PDF' },
};

function findingsOn(page, load, locale) {
  const { made } = inspector(load(files, { locale, fallbackLocale: 'en', syntax: 'i18next' }));
  return async (html) => {
    if (html) await page.setContent(`${html}<style>* { font: 16px/20px monospace; padding: 0 }</style>`);
    const { texts } = await readLocator(page, { ignored: [], inspector: made, timeout: 0 });
    return made.inspect(texts).findings;
  };
}

const cut = 'width: 12ch; overflow: hidden; white-space: nowrap';

test('clipped finds a translation that does not fit where its original would', async ({ page, load }) => {
  const find = findingsOn(page, load, 'de');
  const cases = {
    [`<button style="${cut}">${translation}</button>`]: 'is cut off',
    [`<p style="${cut}; text-overflow: ellipsis"><a><i></i> ${translation}</a>`]: 'is cut off',
    [`<p style="${cut}" dir=rtl>${translation}`]: 'is cut off',
    [`<p style="${cut}; display: flex; justify-content: center"><span>${translation}</span>`]: 'is cut off',
    [`<p style="${cut}">${translation} <b>3</b>`]: 'is cut off',
    [`<p style="${cut}">Willkommen zurück, Ada`]: 'is cut off',
    [`<p style="${cut}">Lies zuerst die <b>Hausordnung</b>`]: 'is cut off',
    [`<p style="width: 12ch; height: 20px; overflow: hidden">${translation}`]: 'is cut off',
    [`<p style="width: 12ch; overflow: hidden; display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 1">${translation}`]:
      'is cut off',
    [`<input type=submit style="width: 12ch" value="${translation}">`]: 'is cut off',
    [`<input style="width: 12ch" placeholder="${translation}">`]: 'is cut off',
    [`<p style="display: flex"><b style="width: 12ch; white-space: nowrap">${translation}</b><input>`]: 'spills out',
    [`<p style="width: 12ch; white-space: nowrap">${translation}`]: 'fits',
    [`<p style="width: 8ch; background: silver">${translation}`]: 'spills out',
    [`<p style="width: 12ch; height: 20px; border: solid">${translation}`]: 'spills out',

    [`<p style="width: 12ch">${translation}`]: 'fits',
    [`<p style="${cut}">Die ganze Bestellung bezahlen`]: 'fits',
    [`<p style="${cut}">Willkommen zurück, Augusta Ada King`]: 'fits',
    [`<p style="${cut}; text-overflow: ellipsis">Quartalsbericht der Abteilung`]: 'fits',
    [`<p style="${cut}; text-overflow: ellipsis">Quartalsbericht <a>${translation}</a>`]: 'fits',
    [`<p style="position: absolute; width: 1px; height: 1px; overflow: hidden">${translation}`]: 'fits',
    [`<p style="${cut}; text-indent: -999px">${translation}`]: 'fits',
    [`<p style="${cut}; overflow: auto">${translation}`]: 'fits',
    [`<p style="width: 12ch; position: relative"><b style="position: absolute; white-space: nowrap">${translation}</b>`]:
      'fits',
    [`<p style="${cut}" translate=no>${translation}`]: 'fits',
    [`<input style="width: 12ch" value=x placeholder="${translation}">`]: 'fits',
  };
  const found = {};
  for (const html of Object.keys(cases))
    found[html] =
      (await find(html)).map(({ description }) => /It (.*) where the original/.exec(description)?.[1]).join() || 'fits';
  expect(found).toEqual(cases);
});

test("measuring is hidden from the page's own observers", async ({ page, load }) => {
  await page.setContent(`<button style="${cut}; font: 16px monospace">${translation}</button>`);
  await page.evaluate(async () => {
    const note = () => (document.title += '!');
    new ResizeObserver(note).observe(document.querySelector('button'));
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    new MutationObserver(note).observe(document.body, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
  });
  expect(await findingsOn(page, load, 'de')()).toMatchObject([{ fault: 'clipped', key: 'pay', level: 'report' }]);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  expect(await page.title()).toBe('!');
});

test('direction finds a translated page with the wrong lang, or that runs the wrong way', async ({ page, load }) => {
  const [lang, ltr, rtl] = ['<html lang="en">', '<html dir="ltr">', '<html dir="rtl">'];
  const cases = [
    ['ar', '<html lang=en dir=ltr><p>ادفع الآن', [ltr, lang]],
    ['ar', '<html lang=ar><p>ادفع الآن', [ltr]],
    ['ar', '<html lang=ar dir=rtl><p>ادفع الآن<p dir=ltr>ادفع الآن', []],
    ['ar', '<html lang=ar-EG><main style="direction: rtl"><p>ادفع الآن</main><p>PDF', []],
    ['de', `<html lang=en dir=rtl><p>${translation}`, [rtl, lang]],
    ['de', `<html lang=de_AT><p>${translation}`, []],
    ['de', `<p>${translation}`, []],
    ['de', '<html lang=en dir=rtl><p>Ada Byron', []],
  ];
  for (const [locale, html, expected] of cases) {
    const findings = await findingsOn(page, load, locale)(html);
    expect
      .soft(
        findings.map(({ text }) => text),
        html,
      )
      .toEqual(expected);
  }
});

test('format takes the formats from the page, and leaves a menu of them alone', async ({ page, load }) => {
  const findings = await findingsOn(page, load, 'de')('<p>3:05 PM</p><select><option>10/14/2030</select>');
  expect(findings).toMatchObject([{ fault: 'format', text: '3:05 PM' }]);
});
