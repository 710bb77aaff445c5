// Our public fixtures have common names, so a user's fixture of the same name replaces ours.
import { mergeTests } from '@playwright/test';
import { parametersOf } from '../config/parameters';
import { active } from '../config/settings';
import { isObject } from '../input/rules';
import { isMessages } from '../messages';
import type { TestParameters } from '../model/result';
import { callAt } from '../playwright/call-site';
import { fixtureNames } from '../playwright/fixture-names';
import { type FixtureDefinition, fixtureDefinitions } from '../playwright/test-type';
import type { Attempt } from './attempt';
import { changingMessagesOf, followMessages } from './current-messages';
import type { RawTest } from './declare/raw-test';
import { fixtureTest, type TestNGFixtures, workerFixtureTest } from './fixtures';
import { followLanguage } from './translation';

type Use = (value: unknown) => Promise<void>;
type Fixture = (fixtures: Record<keyof TestNGFixtures, unknown> & { _testng: Attempt }, use: Use) => unknown;

// Playwright's own mergeTests throws if such a fixture conflicts with ours. Its error names the file that defines ours,
// so this made-up file name tells the user the fix.
const site = { file: 'playwright-testng (import mergeTests from it, and yours wins)', line: 1, column: 1 };

const extend = (test: RawTest, fixtures: object): RawTest => callAt(site, test.extend, fixtures) as RawTest;

/** Defines one of our fixtures. It is an option, since the config's `use` may set a user's option of that name. */
function offer(name: keyof TestNGFixtures, value: Fixture | TestParameters): RawTest {
  return extend(fixtureTest as unknown as RawTest, { [name]: [value, { option: true, box: 'self' }] });
}

const inherit: Fixture = ({ parameters }, use) =>
  use(isObject(parameters) ? parametersOf({ parameters }, active.settings?.suiteParameters) : parameters);

const offered: Record<keyof TestNGFixtures, RawTest> = {
  messages: offer('messages', ({ _testng }, use) => use(changingMessagesOf(_testng))),
  testResult: offer('testResult', ({ _testng }, use) => use(_testng.result)),
  testContext: offer('testContext', ({ _testng }, use) => use(_testng.result.context)),
  parameters: extend(offer('parameters', {}), { parameters: [inherit, { box: 'self' }] }),
};

/** A `test` with the fixtures of `own`, and with those of ours that do not conflict with them. */
export function withOfferedFixtures(own: RawTest): RawTest {
  const definitions = fixtureDefinitions(own);
  const kept = Object.entries(offered).flatMap(([name, test]) => {
    const first = definitions.find((definition) => definition.name === name);
    return first && conflictsWithOurs(first) ? [] : test;
  });
  const hasWorkerFixtures = countOfWorkerScope(definitions) > countOfWorkerScope(fixtureDefinitions(fixtureTest));
  const merged = mergeTests(hasWorkerFixtures ? workerFixtureTest : fixtureTest, ...kept, own) as unknown as RawTest;
  const follower = messagesFollower(definitions);
  return follower ? extend(merged, follower) : merged;
}

function countOfWorkerScope(definitions: FixtureDefinition[]): number {
  return definitions.filter(({ options }) => options.scope === 'worker').length;
}

/** Whether a user's fixture cannot override ours: Playwright refuses a change of `scope`, `auto` or `option`. */
function conflictsWithOurs(definition: FixtureDefinition): boolean {
  const { scope, auto, option } = definition.options;
  return !buildsOnEarlier(definition) && (scope === 'worker' || !!auto || option !== undefined);
}

function buildsOnEarlier({ name, value }: FixtureDefinition): boolean {
  return fixtureNames(value).includes(name);
}

const follow: Fixture = ({ messages }, use) => {
  followMessages(messages);
  followLanguage();
  return use(messages);
};

/**
 * Fixtures that show the matchers what a suite's `messages` gives. One that is plainly a `Messages` is set up for every
 * test. Any other may be an inbox or a queue, which must stay lazy, so it is only looked at when something asks for it.
 */
export function messagesFollower(all: FixtureDefinition[]): object | undefined {
  const definitions = all.filter(({ name }) => name === 'messages');
  if (!definitions.length) return undefined;
  const root = definitions.findLast((definition) => !buildsOnEarlier(definition));
  const source = typeof root?.value === 'function' ? root.value.toString() : '';
  const isOurs = !root || isMessages(root.value) || /\b(?:loadMessages|forLocale)\b/.test(source);
  const isAuto = definitions.some(({ options }) => options.auto);
  const canOverride = !isAuto && !definitions.some(({ options }) => options.scope === 'worker');
  return {
    ...(canOverride && { messages: [follow, { box: 'self' }] }),
    ...((isOurs || isAuto) && { _testngMessages: [follow, { auto: true, box: 'self' }] }),
  };
}
