// Generated specs must do the same with our `test` as with Playwright's. SEED picks other specs, and COUNT how many.
import { generateSpec } from '../support/idioms/generate';
import { declaredMembers } from '../support/idioms/members';
import { projectOf } from '../support/idioms/project';
import { expect, test } from '../support/project';

const seed = process.env.SEED ?? '1';
const count = Number(process.env.COUNT ?? 100);
const filesPerRun = 100;

/** The members of `test` that the generator leaves out, each with the reason. */
const exceptions = {};

let members;
test.beforeAll(() => void (members = declaredMembers()));

function generate(first, end, options = {}) {
  return Array.from({ length: end - first }, (_, offset) => {
    const number = first + offset;
    const hasPage = number % 10 === 9;
    const folder = hasPage ? 'page' : ['usual', 'retrying', 'parallel'][number % 3];
    return {
      folder,
      file: `${number}.spec.js`,
      ...generateSpec(`${seed} ${number}`, { members, hasPage, ...options }),
    };
  });
}

const hasFailed = ({ status, expectedStatus }) => !['skipped', expectedStatus].includes(status);
const lostItsWorker = ({ errors }) => errors.some((error) => error.includes('worker process exited'));

/** Playwright calls a test flaky that fails and then skips its retry. For us it has failed, as the manual says. */
function strictOutcome(run, file, { id, outcome }) {
  const attempts = run.seen(file, 'attempt').filter((attempt) => attempt.id === id);
  const lastThatRan = attempts.findLast(({ status }) => status !== 'skipped');
  const hasSkippedItsRetry = outcome === 'flaky' && attempts.at(-1).status === 'skipped' && hasFailed(lastThatRan);
  return run.isPlain && hasSkippedItsRetry ? 'unexpected' : outcome;
}

function behaviour(run, file, { withSteps = true } = {}) {
  return {
    ran: run.seen(file, 'ran'),
    attempts: run.seen(file, 'attempt').map((attempt) => ({
      ...attempt,
      steps: withSteps && attempt.steps,
      // Playwright gives an attempt that no worker finished no annotations. We give it the test's.
      annotations: attempt.workerIndex !== -1 && !lostItsWorker(attempt) && attempt.annotations,
    })),
    outcomes: run.seen(file, 'outcome').map((each) => ({ ...each, outcome: strictOutcome(run, file, each) })),
    errors: run.seen(file, 'error'),
  };
}

const letters = {
  onTestStart: '<',
  onTestSuccess: 'P',
  onTestFailure: 'F',
  onTestFailedWithTimeout: 'F',
  onTestSkipped: 'S',
  onTestRetry: 'R',
};
const spell = (events) => events.map(({ method }) => letters[method]).join('');

/** A worker listener hears a start and an outcome, and then only of a failure in a teardown. */
function dueInWorker(attempt) {
  const { status, expectedStatus, annotations, steps, workerIndex } = attempt;
  if (workerIndex === -1) return /^$/;
  if (lostItsWorker(attempt)) return /^(<[PS]?F?)?$/;
  if (annotations.includes('kept') || hasFailed(attempt)) return /^<[PS]?F$/;
  if (!steps[0]?.startsWith('Before Hooks')) return /^$/;
  // An attempt has failed until a later hook or fixture makes that the expected end.
  if (expectedStatus === 'failed') return /^<(P|[PS]?F)$/;
  if (status === 'passed') return /^<P$/;
  // A skip in an afterEach hook or a teardown comes after the outcome.
  const isLate = steps.some((step) => /^(After Hooks|Worker Cleanup).*Test is skipped/.test(step));
  if (!isLate) return /^<S$/;
  return annotations.some((annotation) => annotation.startsWith('fail')) ? /^<[PSF]$/ : /^<[PS]$/;
}

function checkEvents(run, file, mayEndEarly) {
  const attempts = run.seen(file, 'attempt');
  for (const attempt of attempts) {
    const events = run.seen(file, 'worker').filter(({ id, retry }) => id === attempt.id && retry === attempt.retry);
    if (mayEndEarly && !events.length && attempt.status !== 'passed') continue;
    expect
      .soft(spell(events), `worker events of ${attempt.test}, retry ${attempt.retry}`)
      .toMatch(dueInWorker(attempt));
  }
  for (const { id, outcome } of run.seen(file, 'outcome')) {
    const own = attempts.filter((attempt) => attempt.id === id);
    // For Playwright, a test that fails only when its serial group runs again is flaky too.
    const flaky = hasFailed(own.at(-1)) ? 'F' : '[PS]';
    const last = { expected: '[PS]', flaky, unexpected: 'F', skipped: 'S' }[outcome];
    // Playwright may go through a skipped test again, which is no new attempt.
    const retries = outcome === 'skipped' ? '*' : `{${own.length - 1}}`;
    const events = run.seen(file, 'run').filter((event) => event.id === id);
    expect.soft(spell(events), `run events of ${own[0].test}`).toMatch(new RegExp(`^(<R)${retries}<${last}$`));
  }
}

async function compare(specs) {
  const run = projectOf(specs);
  const plain = { ...(await run('plain')), isPlain: true };
  const adopted = await run('adopted');
  const heard = await run('heard');
  const attempts = plain.events.filter(({ kind }) => kind === 'attempt');
  expect(attempts.length, plain.output).toBeGreaterThan(specs.length / 2);

  for (const { folder = '', file, overridesBuiltIn, mayEndEarly } of [...specs, { file: '' }]) {
    const path = `${plain.dir}/${folder}/${file}`;
    expect.soft(behaviour(adopted, file), `adopted: ${path}`).toEqual(behaviour(plain, file));
    checkEvents(heard, file, mayEndEarly);
    // For a worker's onTestStart, the page is created before the beforeEach hooks.
    if (overridesBuiltIn) continue;
    const options = { withSteps: folder !== 'page' };
    expect.soft(behaviour(heard, file, options), `with listeners: ${path}`).toEqual(behaviour(plain, file, options));
  }
  expect([adopted.exitCode, heard.exitCode]).toEqual([plain.exitCode, plain.exitCode]);
}

test("the generator uses every member of Playwright's test", () => {
  const sources = [...generate(0, 200), ...generate(0, 200, { isFocused: true })].map(({ source }) => source).join();
  const text = sources.replaceAll(/(base|keepingWorker)\./g, 'test.');
  const usage = (member, option) => (option ? new RegExp(`[ ,]${option}: `) : new RegExp(`${member}\\(`));
  expect([...members]).toEqual(expect.arrayContaining(['test.describe.serial.only', 'test.step box', 'test tag']));
  const unused = [...members].filter((name) => !usage(...name.split(' ')).test(text));
  expect(unused).toEqual(Object.keys(exceptions));
});

for (let first = 0; first < count; first += filesPerRun) {
  const end = Math.min(count, first + filesPerRun);
  test(`specs ${first} to ${end - 1} of seed ${seed} do the same as with Playwright's test`, async () => {
    test.setTimeout(20_000 * filesPerRun);
    await compare(generate(first, end));
  });
}

test('focused specs do the same too', () => compare(generate(0, 9, { isFocused: true })));
