import { audit } from '../support/audit';
import { config, expect, playwrightMinor, spec, test } from '../support/project';

const audited = (playwright = '{}', options = '') => config(`{ listeners: [auditor()], ${options} }`, playwright);
const helpers = `const pass = () => {}; const boom = () => { throw new Error('boom'); };`;

test("order and outcomes are TestNG's", async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': audited('{ fullyParallel: true }'),
      'a.spec.ts': spec(`${helpers}
        test.describe('diamond', () => {
          test('1d', { dependsOn: ['1b', '1c'] }, pass);
          test('1b', { dependsOn: '1a' }, pass);
          test('1c', { dependsOn: '1a' }, pass);
          test('1a', pass);
          test('1e', pass);
        });
        test.describe('priority', () => {
          test('2e', { priority: 1 }, pass);
          test('2d', { priority: 1, timeout: 5000 }, pass);
          test('2c', pass);
          test.describe('nested', { priority: 3 }, () => test('2g', pass));
          test('2a', { priority: 2 }, pass);
          test('2f', { priority: -1 }, pass);
        });
        test.describe('failure', () => {
          test.each([1, 2])('3a {0}', ({}, row) => expect(row).toBe(1));
          test.each([1, 2])('3b {0}', { dependsOn: '3a {0}' }, pass);
          test('3c', { dependsOn: '3b {0}', invocationCount: 2 }, pass);
          test('3always', { dependsOn: '3c', alwaysRun: true }, pass);
          test('3after', { dependsOn: '3always' }, pass);
          test('3one row', { dependsOn: '3a 1' }, pass);
        });
        test.describe('skips', () => {
          test('4tagged', { dependsOn: '@group' }, pass);
          test('4a', { tag: '@group' }, () => test.skip());
          test('4b @group', pass);
          test('4disabled', { enabled: false }, boom);
          test('4c', { dependsOn: '4disabled' }, pass);
          test.each([])('4empty {0}', boom);
          test('4d', { dependsOn: '4empty {0}' }, pass);
        });
        test.describe('default', () => {
          test.describe('inner', { dependsOn: '5login' }, () => test('5inner', pass));
          test('5login', () => test.skip());
        });
        test.describe('own default', { dependsOn: '6login' }, () => { test('6b', pass); test('6login', pass); });
        test.describe.each(['x', 'y'])('factory {0}', (row) => {
          test('7b' + row, { dependsOn: '7a' + row }, pass);
          test('7a' + row, () => test.skip(row === 'x'));
        });
        test.describe('some rows skip', () => {
          test.each([1, 2])('9a {0}', ({}, row) => test.skip(row === 1));
          test('9b', { dependsOn: '9a {0}' }, pass);
        });
        test.describe('broken set-up', () => {
          test.beforeAll(boom);
          test('8a', pass);
          test('8b', { dependsOn: '8a' }, pass);
        });`),
    },
  });
  const suite = audit(run);
  expect(suite.outcomes.map(({ name, status }) => (status === 'passed' ? name : `${name}: ${status}`))).toEqual([
    ...['1a', '1e', '1b', '1c', '1d'],
    ...['2f', '2c', '2e', '2d', '2a', '2g'],
    ...[
      '3a 1',
      '3a 2: failed',
      '3b 1: skipped',
      '3b 2: skipped',
      '3one row',
      '3c #1: skipped',
      '3c #2: skipped',
      '3always',
      '3after',
    ],
    ...[
      '4a: skipped',
      '4b @group',
      '4disabled: skipped',
      '4empty {0}: skipped',
      '4d',
      '4tagged: skipped',
      '4c: skipped',
    ],
    ...['5login: skipped', '5inner: skipped', '6login', '6b'],
    ...['7ax: skipped', '7bx: skipped', '7ay', '7by'],
    ...['9a 1: skipped', '9a 2', '9b'],
    ...['8a: failed', '8b: skipped'],
  ]);
  expect(suite.final('3b 1').skipReason).toBe('Depends on "3a 2", which failed');
  expect(suite.final('8b').skipReason).toBe('Depends on "8a", which failed');
  expect(suite.final('4tagged').skipReason).toBe('Depends on "4a", which was skipped');
  expect(suite.final('4empty {0}').skipReason).toBe('The data provider gave no rows');
  expect(run.output).not.toContain('warning');
});

test('a blocked test runs no hook and starts no browser', async ({ runProject }) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(`{ listeners: [recorder('hooks')], workerListeners: [recorder('starts')] }`),
      'a.spec.ts': spec(`${helpers}
        const it = test.extend({ browser: [async ({}, use) => { record('browser'); await use({}); }, { scope: 'worker' }] });
        for (const [name, body] of [['fails', boom], ['skips', () => it.skip()]]) it.describe(name, () => {
          it.beforeAll(() => record('beforeAll of ' + name));
          it(name, body);
          it.describe('inner', { dependsOn: name }, () => {
            it.beforeEach(({ browser }) => record('beforeEach'));
            it.afterEach(({ browser }) => record('afterEach'));
            it('blocked as it ' + name, ({ browser }) => record('body'));
          });
        });`),
    },
  });
  expect(run.outcomes).toMatchObject({ 'blocked as it fails': 'skipped', 'blocked as it skips': 'skipped' });
  expect(run.events.filter((event) => /blocked|Each|browser|body/.test(event))).toEqual([]);
  // Older versions cannot be told to skip a test before its beforeAll hooks.
  if (playwrightMinor >= 62) expect(run.events.filter((event) => event === 'beforeAll of fails')).toHaveLength(1);
});

test('dependencies hold across workers, projects, repetitions, retries and shards', async ({ runProject }) => {
  const run = await runProject(
    {
      files: {
        'playwright.config.ts': audited(
          `{ fullyParallel: true, workers: 2, projects: [{ name: 'good' }, { name: 'bad' }] }`,
        ),
        'a.spec.ts': spec(`${helpers}
          test.describe('ordered', () => {
            test('b', { dependsOn: 'a' }, pass);
            test('a', { retryAnalyzer: ng.retryOn({ max: 1 }) }, ({}, { project, repeatEachIndex, retry }) =>
              expect(project.name === 'good' ? retry : repeatEachIndex).toBe(1));
          });
          test.describe('free', () => { test('x', pass); test('y', pass); });`),
      },
    },
    ['--repeat-each=2'],
  );
  expect(
    audit(run)
      .of('b')
      .map(({ project, status }) => `${project} ${status}`)
      .sort(),
  ).toEqual([...['bad passed', 'bad skipped', 'good passed', 'good passed']]);

  const shards = [];
  for (const shard of [1, 3, 4]) {
    const { tests } = await run.playwright(['test', '--list', '--project=good', `--shard=${shard}/4`]);
    shards.push(tests.map(({ title }) => title).join());
  }
  expect(shards).toEqual(['a,b', 'x', 'y']);
});

test('without a final result of its prerequisite, a test runs and the user is told', async ({ runProject }) => {
  const run = await runProject(
    {
      files: {
        'playwright.config.ts': audited(`process.env.LATER ? { retries: 1, retryStrategy: 'isolated' } : {}`),
        'a.spec.ts': spec(`${helpers}
          test.describe('d', () => {
            test('first', ({}, { retry }) => expect(retry).toBe(1));
            test('second', { dependsOn: 'first' }, pass);
          });`),
      },
    },
    ['a.spec.ts:4'],
  );
  const warning = '"second" runs without a result of its prerequisite "first", which this run leaves out.';
  expect(audit(run).history).toEqual({ second: 'passed' });
  expect(run.output).toContain(warning);
  expect(run.test('second').annotations).toContainEqual({ type: 'warning', description: warning });

  if (playwrightMinor < 66) return;
  const deferred = await run.playwright(['test'], { env: { LATER: '1' } });
  expect(audit(deferred).history).toEqual({ first: 'failed passed', second: 'passed' });
  expect(deferred.output).toContain('its prerequisite "first", whose retry comes later');
});

test('mistakes in options are errors at load time, at the line of the spec', async ({ runProject }) => {
  const mistakes = {
    cycle: [
      `test.describe('d', () => { test('a', { dependsOn: 'b' }, pass); test('b', { dependsOn: 'a' }, pass); });`,
      'dependsOn forms a cycle: "a" → "b" → "a"',
    ],
    self: [`test.describe('d', () => { test('a', { dependsOn: 'a' }, pass); });`, 'dependsOn forms a cycle: "a" → "a"'],
    title: [
      `test.describe('d', () => { test('logs in', pass); test('b', { dependsOn: 'log in' }, pass); });`,
      'has that title. Did you mean "logs in"?',
    ],
    tag: [
      `test.describe('d', () => { test('b', { dependsOn: '@none' }, pass); });`,
      'has that tag. A dependency cannot cross a describe or a file',
    ],
    alwaysRun: [
      `test.describe('d', () => test('a', { alwaysRun: true }, pass));`,
      'alwaysRun has no effect without dependsOn',
    ],
    parallel: [
      `test.describe.parallel('d', () => test('a', { priority: 1 }, pass));`,
      'describe "d" is in parallel mode',
    ],
    serial: [
      `test.describe.serial('d', () => test('a', { successPercentage: 50 }, pass));`,
      'successPercentage does not work in serial mode',
    ],
    typo: [`test('a', { dependOn: 'b' }, pass);`, 'options has no option "dependOn". Did you mean "dependsOn"?'],
    describeTypo: [`test.describe('d', { timeOut: 1 }, pass);`, 'Did you mean "timeout"?'],
    type: [`test('a', { invocationCount: 0 }, pass);`, 'invocationCount must be a whole number from 1'],
    late: [`test('a', pass, { enabled: false });`, 'Options come before the body'],
    args: [`test('a', { expectedError: { args: [1] } }, pass);`, 'expectedError has args but no key'],
    throwing: [`test.each(() => { throw new Error('no file'); })('a', pass);`, 'The data provider failed: no file'],
    async: [`test.each(async () => [1])('a', pass);`, 'const rows = await loadRows();'],
    placeholder: [
      `test.each([{ user: 1 }])('as {usr}', pass);`,
      'The title has {usr}, which no row has. Did you mean "user"?',
    ],
    listener: [
      `test.listeners({ onFinish() {} });`,
      'has onFinish(), which is only called in the runner. Move that method',
    ],
  };
  const header = `const { test } = require('playwright-testng'); const pass = () => {};\n`;
  const files = Object.fromEntries(
    Object.entries(mistakes).map(([name, [code]]) => [`${name}.spec.js`, header + code]),
  );
  const run = await runProject({ files });
  for (const [name, [, message]] of Object.entries(mistakes)) {
    const error = run.report.errors.find(({ location }) => location?.file.endsWith(`/${name}.spec.js`));
    expect.soft(error?.message, name).toContain(message);
    expect.soft(error?.stack.match(/^ +at .*/m)[0], name).toContain(`/${name}.spec.js:2:`);
  }
  expect(run.exitCode).toBe(1);
});

test('rows and variables that a new worker does not share are named', async ({ runProject }) => {
  const listener = `{ generateReport: ({ failed: [last] }) => record([last.previousAttempts[0].row, last.row]) }`;
  const run = await runProject({
    files: {
      'playwright.config.ts': config(`{ listeners: [${listener}] }`, '{ retries: 1 }'),
      'a.spec.ts': spec(`
        let session;
        test('signs in', () => { session = 'on'; });
        test.each(() => [{ kind: 'guest', id: process.pid }])('{kind}', { dependsOn: 'signs in' }, ({}, row, { retry }) => {
          record(row);
          expect(retry && session).toBe('on');
        });`),
    },
  });
  const [first, second, reported] = run.events;
  expect([first.id === second.id, reported]).toEqual([false, [first, second]]);
  expect(run.output.match(/warning: The data provider of "guest" in a.spec.ts gives other rows/g)).toHaveLength(1);
  expect(run.errorOf('guest')).toMatch(/Received: undefined[^]*another worker than its prerequisite "signs in"/);
});
