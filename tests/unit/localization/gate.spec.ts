import { expect, test } from '@playwright/test';
import { Findings } from '../../../src/localization/run/findings';
import { checksOf } from '../../../src/localization/run/gate';
import { emptyTally } from '../../../src/model/status';

/** The problems of a run whose attempts are given as `[observations, hasPassed]`. */
function judge(attempts, options = { audit: 'fail' }) {
  const findings = new Findings();
  for (const [observations, hasPassed] of attempts) findings.add(observations, 'a', hasPassed);
  const suite = emptyTally();
  findings.conclude(suite, '/shop', !!options.audit);
  const problems = checksOf(suite, options, false).flatMap(({ name, problem }) => (problem ? [[name, problem]] : []));
  return { suite, findings, problems: Object.fromEntries(problems) };
}

const read = { locale: 'de', pages: 1, total: 3, rules: ['untranslated'], showsLocale: true };
const unread = (reason) => ({ locale: 'de', unread: { url: 'http://shop.localhost/cart', reason } });
const whole = { hasEnded: true, isWhole: true };

test('an unread page fails the run and keeps the baseline whole, unless its attempt did not pass', () => {
  const observations = [read, unread('a dialog was open')];
  const passed = judge([[observations, true]]);
  expect(passed.problems.pages).toContain(`cart: a dialog was open. To leave this page out, add { url: '/cart' }`);
  expect(passed.findings.forBaseline(whole).checked).toEqual({});

  const retried = judge([[observations, false]]);
  expect([retried.problems, retried.suite.audit.unread]).toEqual([{}, []]);
  expect(retried.findings.forBaseline(whole).checked).toEqual({ de: ['untranslated'] });
});

test('one page in its language clears a locale, whichever worker shows it', () => {
  const english = { locale: 'de', showsInstead: { locale: 'en', text: 'Pay now' } };
  expect(judge([[[english], true]], { writtenIn: 'en' }).problems).toEqual({
    language: expect.stringContaining('de never'),
  });
  expect(
    judge(
      [
        [[english], true],
        [[read], true],
      ],
      { writtenIn: 'en' },
    ).problems,
  ).toEqual({});
});

test('the observations of 0.2.0 keep their verdict', () => {
  const finding = {
    ...{ id: '1f', locale: 'de', fault: 'untranslated', text: 'Pay now', key: 'pay', line: 2, file: 'locales/en.json' },
    ...{ url: 'about:blank', description: 'Untranslated: "Pay now".', accepted: false },
  };
  const clean = [
    { locale: 'de', seen: ['translation:pay'], met: [], findings: [], total: 3 },
    { locale: 'de', pages: 1 },
  ];
  expect(judge([[[...clean, unread('it had no text')], true]]).problems).toEqual({});

  const { suite, findings, problems } = judge([[[...clean, { locale: 'de', met: ['1f'], findings: [finding] }], true]]);
  expect(problems).toEqual({ findings: expect.stringContaining('1 new text not localized: "Pay now"') });
  expect(suite.localization.seen).toEqual([{ locale: 'de', messages: 1, total: 3 }]);
  expect(findings.forBaseline(whole)).toMatchObject({ entries: [{ key: 'pay' }], checked: { de: [] } });
});
