import { audit } from '../support/audit';
import { config, createProject, expect, playwrightMinor, spec, test } from '../support/project';

const helpers = `
  const knownIssue = { issue: 'SHOP-12', error: /export timed out/, until: '2999-01-31' };
  const known = () => { throw new Error('export timed out'); };
  const pass = () => {};`;
const listener = `{ generateReport: ({ passed, failed, skipped }) => record({ results: Object.fromEntries(
  [passed, failed, skipped].flat().map((r) => [r.name, [r.status, r.knownIssue?.issue, r.failureKind, r.skipReason, r.didNotRun, r.errors.length, r.declaredIssues.length, r.prerequisites.length]]).sort()) }) }`;
const resultsOf = (run) => run.events.find(({ results }) => results).results;

test('known issues are skipped, not retried and fail nothing, in shards and their merge too', async ({
  runProject,
}) => {
  const knownIssues = `[
    { tests: '@legacy', issue: 'SHOP-7', error: 'licence expired', until: '2999-01-31' },
    { tests: 'gone', issue: 'SHOP-8', error: 'licence expired', until: '2999-01-31' }]`;
  const files = {
    'playwright.config.ts': config(
      `{ listeners: [auditor(), ${listener}], knownIssues: ${knownIssues} }`,
      `{ retries: 2, maxFailures: 1, failOnFlakyTests: true }`,
    ),
    'a.spec.ts': spec(`${helpers}
      test.describe('chain', () => {
        test.each([1, 2])('row {0}', { knownIssue }, ({}, row) => row === 1 && known());
        test('dependent', { dependsOn: 'row {0}' }, pass);
      });
      test.describe.serial('group', () => { test('first', pass); test('second', { knownIssue }, known); test('third', pass); });`),
    'b.spec.ts': spec(`${helpers}
      test.describe('set-up', { knownIssue }, () => { test.beforeAll(known); test('meets it', pass); test('behind it', pass); });
      test('hangs', { timeout: 100, knownIssue: [knownIssue, { ...knownIssue, issue: 'SHOP-13', error: 'timeout of 100ms' }] }, () => new Promise(pass));`),
    'c.spec.ts': spec(`test('plain @legacy', () => { throw new Error('licence expired'); });`, '@playwright/test'),
  };
  const run = await runProject({ files });
  const suite = audit(run);
  expect([run.exitCode, suite.retried, run.read('test-output/failed.txt')]).toEqual([0, [], '']);
  expect(suite.knownIssues).toEqual(['hangs', 'meets it', 'plain @legacy', 'row 1', 'second']);
  expect(suite.passed).toEqual(['first', 'row 2']);
  expect(run.report.stats).toMatchObject({ expected: 2, skipped: 8, unexpected: 0, flaky: 0 });
  expect(suite.final('row 1')).toMatchObject({ method: 'onTestSkipped', error: { message: 'export timed out' } });
  expect(resultsOf(run)).toMatchObject({
    hangs: ['skipped', 'SHOP-13', 'timeout', 'Known issue SHOP-13, until 2999-01-31', false, 1, 2, 0],
    dependent: ['skipped', null, null, 'Depends on "row 1", which has a known issue', false, 0, 0, 2],
    third: ['skipped', null, null, 'Depends on "second", which has a known issue', false, 0, 0, 2],
    'behind it': ['skipped', null, null, 'Depends on "meets it", which has a known issue', false, 0, 1, 1],
  });
  expect(run.output.match(/The known issue \S+ selects no test/g)).toEqual(['The known issue SHOP-8 selects no test']);

  for (const shard of [1, 2]) {
    const env = { PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${shard}.zip` };
    const { exitCode, output } = await run.playwright(['test', `--shard=${shard}/2`, '--reporter=blob'], { env });
    expect([exitCode, output.includes('selects no test')]).toEqual([0, false]);
  }
  const merged = await run.playwright(['merge-reports', '--config=playwright.config.ts', 'blobs']);
  expect(resultsOf(merged)).toEqual(resultsOf(run));
  expect(merged.report.stats).toMatchObject({ expected: 2, skipped: 8, unexpected: 0 });
});

test('a known issue is said to select no test only where no test was left out', async () => {
  const entry = (tests) => ({ tests, issue: tests.toUpperCase(), error: 'licence expired', until: '2999-01-31' });
  const project = createProject({
    'playwright.config.ts': config(
      JSON.stringify({ knownIssues: [entry('old'), entry('gone')] }),
      '{ projects: eval(process.env.PROJECTS) }',
    ),
    // Skipped tests start no worker.
    'a.spec.ts': spec(`test.skip('old', () => {});`),
    'b.spec.ts': spec(`const only = process.env.ONLY;
      (only === 'describe' ? test.describe.only : test.describe)('group', () => {
        test.skip();
        (only === 'test' ? test.only : test)('new', () => {});
      });`),
  });
  const warnedOf = async (PROJECTS, ONLY = '') => {
    const { exitCode, output } = await project.playwright(['test'], { env: { PROJECTS, ONLY } });
    expect(exitCode).toBe(0);
    return output.match(/\S+(?= selects no test)/g) ?? [];
  };
  expect(await warnedOf(`[{ name: 'smoke', grep: /new/ }, { name: 'all' }]`)).toEqual(['GONE']);
  for (const only of ['test', 'describe']) expect(await warnedOf('[{}]', only)).toEqual([]);
  expect(await warnedOf('[{ grep: /new/ }]')).toEqual([]);
  for (const leftOut of ['grepInvert: /old/', ...(playwrightMinor >= 66 ? ['default: false'] : [])]) {
    expect(await warnedOf(`[{ name: 'a', testMatch: 'a.*', ${leftOut} }, { name: 'b', testMatch: 'b.*' }]`)).toEqual(
      [],
    );
  }
});

test('no other failure hides behind a known issue', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [auditor(), { generateReport: ({ retried, flaky }) => record({ results: retried.at(-1).skipReason, flaky: flaky.map(({ name }) => name) }) }] }`,
        '{ failOnFlakyTests: true }',
      ),
      'a.spec.ts': spec(`${helpers}
        const it = test.extend({ leaky: async ({}, use) => { await use(0); throw new Error('leak'); } });
        let tries = 0;
        test('soft', { knownIssue }, () => { expect.soft(1).toBe(2); known(); });
        it('teardown', { knownIssue }, ({ leaky }) => known());
        test('times out', { knownIssue, timeout: 100 }, () => { expect.soft(1, 'export timed out').toBe(2); return new Promise(pass); });
        test('crashes', { knownIssue: { ...knownIssue, error: 'worker process exited' } }, () => test.step('open', async () => {
          await expect(() => expect(tries++).toBe(1)).toPass({ intervals: [1] });
          expect.soft(1, 'the total').toBe(2);
          await new Promise((resolve) => setTimeout(resolve, 50));
          process.exit(1);
        }));
        test('expired', { knownIssue: { ...knownIssue, until: '2020-01-31' } }, known);
        test('other first', { knownIssue, retryAnalyzer: ng.retryOn({ max: 1 }) }, ({}, { retry }) => { expect(retry).toBe(1); known(); });
        test('network first', { knownIssue, retryAnalyzer: ng.retryOn() }, ({}, { retry }) => { if (!retry) throw new Error('read ECONNRESET'); known(); });
        test.describe('set-up', () => { test.beforeAll(known); test('has it', { knownIssue }, pass); test('has it not', pass);
          test('its dependent', { dependsOn: 'has it not' }, pass); });`),
    },
  });
  expect(audit(run).history).toEqual({
    soft: 'failed',
    teardown: 'failed',
    'times out': 'failed',
    crashes: 'failed',
    expired: 'failed',
    'other first': 'failed failed',
    'network first': 'failed skipped',
    'has it': 'skipped',
    'has it not': 'skipped failed',
    'its dependent': 'skipped skipped',
  });
  expect(run.report.stats).toMatchObject({ expected: 0, unexpected: 7, flaky: 1 });
  expect(run.errorOf('crashes')).toContain('SHOP-12 does not cover this failure: the total');
  expect(run.errorOf('other first')).toContain('does not cover the failure of an earlier attempt: expect(received)');
  expect(resultsOf(run)).toBe('Did not run: "has it" failed');
  expect(run.output).not.toContain('runs without a result');
  expect(run.errorOf('expired')).toContain('The known issue SHOP-12 expired at the end of 2020-01-31 (UTC)');
  // That is what failOnFlakyTests refuses.
  expect(run.events.find(({ flaky }) => flaky).flaky).toEqual(['network first']);
});

test('a known issue excuses only what it names, in the errors that Playwright really gives', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [ng.markdownReport(), { generateReport: ({ failed, knownIssues }) => record({
           known: knownIssues.map(({ name }) => name), red: Object.fromEntries(failed.map((r) => [r.name, r.errors.map((e) => e.message.split('\\n')[0])])) }) }],
           evidence: false }`,
        `{ use: { locale: 'de-DE' } }`,
      ),
      'locales/en.json': JSON.stringify({ title: 'Garden', old: 'Coil the hose', fresh: 'Sharpen the shears' }),
      'locales/de.json': JSON.stringify({ title: 'Garten' }),
      'a.spec.ts': spec(`${helpers}
        const on = (...error) => ({ knownIssue: { ...knownIssue, error } });
        const price = (page) => expect(page.locator('p')).toHaveText('49.90', { timeout: 1 });
        // The call hangs before the time is cut, however slow the machine is.
        const hang = (call) => { setTimeout(() => test.setTimeout(1), 500); return call; };
        const garden = async (page) => {
          await page.setContent('<h1>Garten</h1><p>Coil the hose</p><p>Sharpen the shears</p>');
          await expect(page).toBeLocalized({ timeout: 1 });
        };
        test('finally', { knownIssue }, () => { try { expect(0, 'amount').toBe(1); } finally { known(); } });
        test('all', { knownIssue }, () => Promise.all([async () => known(), async () => expect(0, 'amount').toBe(1)].map((f) => f())));
        test('soft', { knownIssue }, () => { expect.soft(0, 'export timed out').toBe(1); expect(0, 'amount').toBe(1); });
        test('tries', { knownIssue }, async () => { let n = 0; await expect.poll(() => n++, { intervals: [1] }).toBe(1); known(); });
        test('wrapped', { knownIssue }, () => { try { expect(0).toBe(1); } catch (cause) { throw new Error('export timed out', { cause }); } });
        test('diff', on('"discount": 0'), () => expect({ discount: 0, total: 1 }).toEqual({ discount: 5, total: 1 }));
        test('two changes', on('"discount": 0'), () => expect({ discount: 0, total: 2 }).toEqual({ discount: 5, total: 1 }));
        test('unchanged', on('discount'), () => expect({ discount: 5, total: 2 }).toEqual({ discount: 5, total: 1 }));
        test('boilerplate', on(/timeout/i, 'Expected', 'waiting for', ({ message }) => message.includes('Call log')), ({ page }) => price(page));
        test('poll', on(/timeout/i), () => expect.poll(() => 1, { timeout: 50 }).toBe(2));
        test('across', on(/49.90[^]*Timeout/), ({ page }) => price(page));
        test('one text', on('Coil the hose'), ({ page }) => garden(page));
        test('both texts', on('Coil the hose', 'Sharpen'), ({ page }) => garden(page));
        test('hangs on it', on('#export'), ({ page }) => hang(page.click('#export')));
        test('hangs on its assertion', on('#export'), ({ page }) => hang(expect(page.locator('#export')).toBeVisible({ timeout: 0 })));
        test('hangs elsewhere', on('#export', 'Test timeout of'), ({ page }) => hang(page.click('#login')));
        test.describe(() => {
          test.afterEach(({ page }) => price(page));
          test('hangs before it', on('49.90'), ({ page }) => hang(new Promise(pass)));
        });`),
    },
  });
  const [{ known, red }] = run.events;
  const reason = (text) => expect.stringContaining(`The known issue SHOP-12 does not cover this failure: ${text}`);
  expect(known).toEqual(['tries', 'wrapped', 'diff', 'across', 'both texts', 'hangs on it', 'hangs on its assertion']);
  for (const name of ['finally', 'all', 'soft'])
    expect(red[name]).toEqual(['amount', 'export timed out', reason('amount')]);
  expect(red.boilerplate.at(-1)).toEqual(reason('expect(locator).toHaveText'));
  expect(red['one text'].at(-1)).toEqual(reason('Untranslated: "Sharpen the shears"'));
  expect(red['hangs elsewhere'].at(-1)).toEqual(reason('page.click'));
  expect(red['hangs before it'].at(-1)).toEqual(reason('Test timeout'));
  expect(run.read('test-output/summary.md').split('### Known issues')[0]).not.toContain('export timed out');
});

test('a known issue names every change in a diff, and the state that the page ended in', async ({ runProject }) => {
  const invoice = (vat, total) => JSON.stringify(`Invoice\nVAT ${vat}\nTotal ${total}\nEnd\n`);
  const rows = (count) => `Array.from({ length: ${count} }, (_, at) => 'row ' + at)`;
  const [tea, cup, pot] = ['Tea', 'Cup', 'Pot'].map((name, id) => JSON.stringify({ id, name }));
  const shows = (html, check) => `page.setContent(${JSON.stringify(html)}).then(() => ${check})`;
  const menu = (html) => shows(html, `expect(page.locator('li')).toHaveText(['Home', 'Export', 'Cart'], soon)`);
  const tree = (html) =>
    shows(html, `expect(page.locator('body')).toMatchAriaSnapshot('- button "Export"\\n- button "Pay"', soon)`);
  const text = (html) => shows(html, `expect(page.locator('p')).toHaveText('Done', soon)`);
  const turns = (change, check) =>
    shows(`<p>Loading</p><button disabled>Go</button><script>setTimeout(() => { ${change} }, 500)</script>`, check);
  const ends = (change) => turns(change, `expect(page.locator('p')).toHaveText('Done', { timeout: 3000 })`);
  const covered = turns(
    `document.querySelector('button').disabled = false; document.querySelector('p').style = 'position: fixed; inset: 0; margin: 0'`,
    `page.click('button', { timeout: 3000 })`,
  );
  const excused = {
    line: ['VAT', `expect(${invoice(19, 100)}).toBe(${invoice(20, 100)})`],
    lines: [['VAT', 'Total 0'], `expect(${invoice(19, 0)}).toBe(${invoice(20, 100)})`],
    assertion: ['the invoice', `expect(${invoice(19, 0)}, 'the invoice').toBe(${invoice(20, 100)})`],
    snapshot: ['VAT', `expect(${invoice(19, 100)}).toMatchSnapshot('invoice.txt')`],
    object: ['Tea', `expect([${cup}, ${pot}]).toEqual([${tea}, ${cup}, ${pot}])`],
    item: ['Export', menu('<li>Home<li>Cart')],
    'long list': ['"id": 0', `expect([...${rows(30)}, ${tea}]).toEqual(${rows(30)})`],
    'node:assert': ['404', `require('node:assert').deepEqual(Array(70).fill('icon 404'), [])`],
    'empty list': ['Array []', menu('<h1>500</h1>')],
    'lost object': ['"price": null', `expect({ price: null }).toEqual({ price: { net: 1, tax: 2 } })`],
    node: ['Export', tree('<button>Pay</button>')],
    'last state': ['Declined', ends(`document.querySelector('p').innerText = 'Declined'`)],
    'last obstacle': ['intercepts pointer events', covered],
  };
  const red = {
    'next line': ['VAT', `expect(${invoice(19, 0)}).toBe(${invoice(20, 100)})`],
    'next line of a snapshot': ['VAT', `expect(${invoice(19, 0)}).toMatchSnapshot('invoice.txt')`],
    'unchanged in a snapshot': ['VAT', `expect(${invoice(20, 0)}).toMatchSnapshot('invoice.txt')`],
    'next object': ['Tea', `expect([${pot}]).toEqual([${tea}, ${cup}, ${pot}])`],
    'ten changes': ['row 3', `expect(${rows(2)}).toEqual(${rows(12)})`],
    'console errors': ['404', `expect(['icon 404', 'no till']).toEqual([])`],
    'node:assert with a message': [
      '404',
      `require('node:assert').deepEqual(['icon 404', 'no till'], [], 'icon 404, no till')`,
    ],
    'custom matcher': [
      '404',
      `expect.extend({ toBeQuiet: () => ({ pass: false, message: () => '404\\nno till' }) })(0).toBeQuiet()`,
    ],
    'no items': ['Export', menu('<h1>500</h1>')],
    'part of a lost object': ['tax', `expect({ price: null }).toEqual({ price: { net: 1, tax: 2 } })`],
    'one line of three': ['unavailable', text('<p>Error\nService unavailable\nTry again')],
    'no nodes': ['Export', tree('<h1>500</h1>')],
    'unchanged node': ['Export', tree('<button>Export</button>')],
    'earlier state': ['Loading', ends(`document.querySelector('p').innerText = 'Declined'`)],
    'state of what is gone': ['Loading', ends(`document.querySelector('p').remove()`)],
    'earlier obstacle': ['not enabled', covered],
  };
  const tests = Object.entries({ ...excused, ...red }).map(
    ([title, [error, body]]) =>
      `test('${title}', { knownIssue: { ...knownIssue, error: ${JSON.stringify(error)} } },
         (${body.includes('page') ? '{ page }' : ''}) => ${body});`,
  );
  const names = `{ generateReport: ({ failed, knownIssues }) => record([knownIssues, failed].map((all) => all.map(({ name }) => name))) }`;
  test.slow();
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [${names}], evidence: false }`,
        `{ snapshotPathTemplate: '{arg}{ext}' }`,
      ),
      'invoice.txt': JSON.parse(invoice(20, 100)),
      'a.spec.ts': spec(`${helpers} const soon = { timeout: 500 }; ${tests.join('\n')}`),
    },
  });
  expect(run.events).toEqual([[Object.keys(excused), Object.keys(red)]]);
  expect(run.errorOf('console errors')).toMatch(
    /does not cover this failure: .*"no till".*\n.* by its message or its locator/,
  );
});
