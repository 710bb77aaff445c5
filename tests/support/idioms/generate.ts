import { codeWriter } from './code';
import { dice } from './dice';

const modifiers = ['skip', 'fixme', 'fail', 'slow'];

/**
 * A small spec made of what Playwright documents for `test`. `members` are those that the installed version has. Few
 * specs `restart` their worker after a failure, as a real one does, since that costs more than all the rest.
 */
export function generateSpec(seed: string, { members, hasPage = false, isFocused = false }) {
  const random = dice(seed);
  const { chance, pick, some, times, shuffled } = random;
  const restarts = !isFocused && chance(0.06);
  /** Some of the options that the member has in this version. */
  const options = (member, values, probability) =>
    some(Object.keys(values), probability)
      .filter((key) => members.has(`${member} ${key}`))
      .map((key) => `${key}: ${values[key]}`);
  const code = codeWriter(random, { members, options, restarts });
  const workerFixtures = ['browserName', 'shared', 'workerOption'];
  const testFixtures = ['locale', 'option'];
  let overridesBuiltIn = false;
  let mayEndEarly = false;
  let tests = 0;
  let describes = 0;

  function fixturesFor(isForSuite, pageChance = 0.1) {
    const page = hasPage && !isForSuite && chance(pageChance) ? ['page'] : [];
    return [...some(workerFixtures, 0.2), ...(isForSuite ? [] : some(testFixtures, 0.3)), ...page];
  }

  function callback(fixtures, where, end = '') {
    const parameters = fixtures.length ? `{ ${fixtures} }` : pick('', '{}', '{}, testInfo');
    const body = code(fixtures, where);
    const kind = body.includes('await ') || chance(0.5) ? 'async ' : '';
    return `${kind}${pick(`(${parameters}) =>`, `function (${parameters})`)} {\n${body}\n${end}}`;
  }

  function fixture(name, needs, traits, value = `'${name}'`) {
    const where = { isForSuite: traits.includes(`scope: 'worker'`) || name === 'locale' };
    const body = `async ({ ${needs} }, use) => {\n${code(needs, where)}\nawait use(${value});\n${code([], where)}\n}`;
    return `${name}: ${traits.length ? `[${body}, { ${traits} }]` : body}`;
  }

  function newFixture(isForWorker) {
    const names = isForWorker ? workerFixtures : testFixtures;
    const name = `${isForWorker ? 'worker' : 'fixture'}${names.length}`;
    const kind = pick([], [], ['auto: true'], ['auto: true'], ['option: true']);
    const extras = some([`box: ${pick(true, `'self'`)}`, 'timeout: 160_000', `title: 'titled'`], 0.2);
    const scope = isForWorker ? [`scope: 'worker'`] : [];
    const definition = fixture(name, fixturesFor(isForWorker), [...kind, ...extras, ...scope]);
    names.push(name);
    return definition;
  }

  function fixtureDefinitions() {
    const definitions = [];
    if (restarts && chance(0.4)) definitions.push(newFixture(true));
    if (chance(0.1)) definitions.push(fixture('locale', some(['shared'], 0.5), [], `'de-DE'`));
    // Playwright sets these up before any fixture of ours.
    mayEndEarly = definitions.some((definition) => /^locale|auto: true/.test(definition));
    definitions.push(...times(0, 2, () => newFixture(false)));
    if (hasPage && (overridesBuiltIn = chance(0.3))) {
      const name = pick('page', 'context');
      definitions.push(fixture(name, [name], [], name));
    }
    return definitions.join(',\n');
  }

  function details() {
    const annotation = pick(`{ type: 'issue', description: '7' }`, `[{ type: 'one' }, { type: 'two' }]`);
    const given = options('test', { tag: pick(`'@a'`, `['@a', '@b']`), annotation, lock: `'resource'` }, 0.1);
    return given.length ? `{ ${given} }, ` : '';
  }

  const focus = (...variants) => (isFocused && chance(0.4) ? pick(...variants) : undefined);

  function test() {
    const variant = focus('.only', '.fail.only') ?? (chance(0.2) ? pick('.skip', '.fixme', '.fail') : '');
    const title = `test ${++tests}`;
    return `test${variant}('${title}', ${details()}${callback(fixturesFor(false, tests === 1 ? 1 : 0.1), { isBody: true })});`;
  }

  function hook() {
    const type = pick('beforeAll', 'beforeEach', 'afterEach', 'afterAll');
    const isForSuite = type.endsWith('All');
    // A hook of the suite may ask for test fixtures too, which then last as long as the hook.
    const fixtures = fixturesFor(isForSuite && !(restarts && chance(0.3)), isForSuite ? 0 : 0.1);
    return `test.${type}(${pick('', '', `'titled hook', `)}${callback(fixtures, { isForSuite })});`;
  }

  function modifier() {
    const name = pick(...modifiers);
    const holds = chance(name === 'slow' ? 0.5 : 0.25);
    if (chance(0.3)) return `test.${name}(${holds ? pick('', `true, 'always'`, `'only a reason'`) : 'false'});`;
    const fixtures = fixturesFor(chance(0.5));
    const isForSuite = fixtures.every((each) => workerFixtures.includes(each));
    return `test.${name}(${callback(fixtures, { isForSuite }, `return ${holds};\n`)}${pick('', `, 'because'`)});`;
  }

  function setting(depth) {
    return pick(
      `test.setTimeout(150_000);`,
      `test.describe.configure({ ${options('test.describe.configure', { timeout: '140_000', lock: `'other'` }, 0.7)} });`,
      `test.use({ option: ${pick(`'used'`, 'undefined')} });`,
      `test.use({ locale: 'fr-FR' });`,
      () => `test.use({ ${fixture('option', [], some([`scope: 'test'`], 0.3))} });`,
      restarts && !depth ? `test.use({ workerOption: 'used' });` : '',
    );
  }

  /** Playwright refuses a parallel group inside a serial or a default one. */
  const modesWithin = (isOrdered) => ['serial', isOrdered ? 'serial' : 'parallel'];

  function describe(depth, isOrdered) {
    const mode = chance(0.35) ? pick(...modesWithin(isOrdered)) : undefined;
    const variant =
      (mode ? `.${mode}` : '') + (focus('.only') ?? (!mode && chance(0.15) ? pick('.skip', '.fixme') : ''));
    const heading = chance(0.25) ? '' : `'group ${++describes}', ${details()}`;
    return `test.describe${variant}(${heading}() => {\n${block(depth + 1, isOrdered, mode)}\n});`;
  }

  function block(depth, isOrdered, givenMode = undefined) {
    const mode = !givenMode && chance(0.25) ? pick('default', ...modesWithin(isOrdered)) : undefined;
    isOrdered ||= ['serial', 'default'].includes(givenMode ?? mode);
    const entry = () => (depth < 2 && tests < 4 && chance(0.35) ? describe(depth, isOrdered) : test());
    return [
      mode && `test.describe.configure({ mode: '${mode}' });`,
      restarts && chance(0.3) && `test.describe.configure({ retries: ${pick(0, 1, 1, 2)} });`,
      ...shuffled([
        ...times(0, 2, hook),
        ...times(0, 1, modifier),
        ...times(0, 1, () => setting(depth)),
        ...times(depth ? 1 : 2, depth ? 2 : 3, entry),
      ]),
    ]
      .filter(Boolean)
      .join('\n');
  }

  const base = restarts ? 'base' : 'keepingWorker';
  const extended = `${base}.extend({\n${fixtureDefinitions()}\n})`;
  const source = [
    `import { base, expect, hang, keepingWorker, library, mergeTests, ran } from '../subject.cjs';`,
    `const test = ${chance(0.2) ? `mergeTests(library, ${extended})` : extended};`,
    block(0, false),
  ].join('\n');
  return { source, overridesBuiltIn, mayEndEarly };
}
