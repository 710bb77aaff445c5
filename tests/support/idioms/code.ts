// What a generated spec does inside a body, a hook, a fixture or a modifier's callback. Every timeout is generous until
// hang() cuts it short, so that no load on the machine can change a result.

const skips = [
  `test.skip();`,
  `test.skip(true, 'skipped');`,
  `test.fixme();`,
  `test.fixme(true, 'to fix');`,
  `test.skip('only a reason');`,
  `test.info().skip();`,
  `test.info().fixme(true, 'to fix');`,
];

const failures = [
  `throw new Error('thrown');`,
  `throw 'a string';`,
  `await Promise.reject(new TypeError('rejected', { cause: new Error('cause') }));`,
  `throw new AggregateError([new Error('one'), new Error('two')], 'both');`,
  `expect(1).toBe(2);`,
  `await expect(Promise.resolve(1)).resolves.toBe(2);`,
  `expect.soft(1).toBe(2);`,
  `expect.soft(1, 'first').toBe(2); expect.soft(1, 'second').toBe(3);`,
  `await hang();`,
  `await hang();`,
  `await test.step('hangs', () => new Promise(() => {}), { timeout: 1 });`,
  `test.fail();`,
  `test.info().fail(); throw new Error('known');`,
  `test.fail(true, 'known'); expect(1).toBe(2);`,
];

/** Playwright replaces the worker after these, whatever the test expects. In a worker that is stopping, the first hangs. */
const fatalFailures = [`void Promise.reject(new Error('unhandled')); await new Promise(() => {});`, `process.exit(1);`];

const harmless = [
  `test.skip(false, 'not skipped');`,
  `test.fixme(false);`,
  `test.fail(false);`,
  `test.slow();`,
  `test.slow(true, 'slow');`,
  `test.info().slow();`,
  `test.setTimeout(170_000);`,
  `test.info().setTimeout(0);`,
  `test.info().annotations.push({ type: 'note', description: 'added' });`,
  `await test.info().attach('own', { body: 'text' });`,
  `test.expect(1).toBe(1);`,
  `await expect.poll(() => 1).toBe(1);`,
  `await expect(() => expect(1).toBe(1)).toPass();`,
  `try { expect(1).toBe(2); } catch {}`,
  `await new Promise(setImmediate);`,
  `console.log('printed');`,
];

const withPage = [
  `await page.setContent('<p>Text</p>');`,
  `await expect(page.locator('body')).toBeAttached({ timeout: 0 });`,
  `await page.evaluate(() => console.log('logged'));`,
  `await page.close();`,
];

const stepOptions = {
  box: 'true',
  timeout: '130_000',
  location: `{ file: __filename, line: 1, column: 1 }`,
  params: '{ size: 1 }',
  subtitle: `'more'`,
};

/** Returns a function that writes the statements for one place. */
export function codeWriter({ chance, pick, times }, { members, options, restarts }) {
  let places = 0;
  // A real failure costs a new worker.
  let failuresLeft = restarts ? 2 : Infinity;
  const usualFailures = [...failures, ...(members.has('test.abort') ? [`test.abort('aborted');`] : [])];

  function failure({ isBody }) {
    failuresLeft--;
    return pick(...usualFailures, ...(restarts && isBody ? fatalFailures : []));
  }

  function sometimes(code) {
    const condition = pick(
      '',
      '',
      `test.info().title.endsWith('1')`,
      restarts ? `test.info().retry ${pick('<', '==')} 1` : '',
    );
    return condition ? `if (${condition}) { ${code} }` : code;
  }

  function step(inner) {
    const member = chance(0.2) ? 'test.step.skip' : 'test.step';
    const first = pick('', '', `step.skip(${chance(0.5)});`, `await step.attach('own', { body: 'text' });`);
    return `await ${member}('step', async (step) => {${first}\n${inner}\n}, { ${options(member, stepOptions, 0.3)} });`;
  }

  function statement(fixtures, where) {
    if (chance(0.15)) return step(statement(fixtures, where));
    // Only a failure within the test itself can be turned into an expected one, which keeps the worker.
    if (failuresLeft > 0 && (restarts || !where.isForSuite) && chance(0.25)) return sometimes(failure(where));
    if (chance(0.08)) return sometimes(pick(...skips));
    return pick(...(fixtures.includes('page') && chance(0.6) ? withPage : harmless));
  }

  return (fixtures, where) => {
    const place = ++places;
    const statements = times(0, 2, () => statement(fixtures, where));
    return [`ran(${place}, [${fixtures}]);`, ...statements, ...(statements.length ? [`ran(-${place});`] : [])].join(
      '\n',
    );
  };
}
