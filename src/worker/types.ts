import type { Fixtures, TestInfo, TestType } from '@playwright/test';
import type { WorkerListener } from '../listeners/types';
import type { TestOptions } from '../plan/options';
import type { Rows, RowTitle } from '../plan/rows';
import type { DriverFixture, WorkerDriverFixture } from './drivers/driver-fixture';
import type { TestNGFixtures } from './fixtures';

type Body<Args> = (fixtures: Args, testInfo: TestInfo) => unknown;
type RowBody<Args, Row> = (fixtures: Args, row: Row, testInfo: TestInfo) => unknown;

interface DeclareTest<Args> {
  (title: string, body: Body<Args>): void;
  (title: string, options: TestOptions, body: Body<Args>): void;
  /**
   * Declares a test for each row; TestNG's data provider.
   *
   * @example
   * test.each([{ user: 'admin' }, { user: 'guest' }])('logs in as {user}', async ({ page }, { user }) => {});
   */
  each<Row>(rows: Rows<Row>): {
    (title: RowTitle<Row>, body: RowBody<Args, Row>): void;
    (title: RowTitle<Row>, options: TestOptions<Row>, body: RowBody<Args, Row>): void;
  };
}

interface DeclareDescribe {
  (title: string, options: TestOptions, body: () => void): void;
  /**
   * Declares a `describe` for each row; TestNG's factory.
   *
   * @example
   * test.describe.each(['card', 'invoice'])('paying by {0}', (method) => {});
   */
  each<Row>(rows: Rows<Row>): {
    (title: RowTitle<Row>, body: (row: Row) => void): void;
    (title: RowTitle<Row>, options: TestOptions<Row>, body: (row: Row) => void): void;
  };
}

type Describe = DeclareDescribe &
  Record<'only' | 'skip' | 'fixme', DeclareDescribe> &
  Record<'serial' | 'parallel', DeclareDescribe & { only: DeclareDescribe }>;

type Offered = keyof TestNGFixtures;

/** The names of our fixtures that a suite gives a type of its own. `any` and `unknown` are what inference leaves. */
type Taken<OwnT, OwnW> =
  | (Offered & keyof OwnW)
  | { [Name in Offered & keyof OwnT]: unknown extends OwnT[Name] ? never : Name }[Offered & keyof OwnT];

/** `T` without the fixtures that `Taken` names. `Omit` keeps the others known if the suite's types are generic. */
type GivingWay<T, OwnT, OwnW> = [Taken<OwnT, OwnW>] extends [never]
  ? T
  : Omit<T, Offered> & Pick<T, Exclude<Offered & keyof T, Taken<OwnT, OwnW>>>;

/** Playwright's `test`, with TestNG's options, data providers and listeners. */
export interface TestNGType<T extends object, W extends object> extends TestType<T, W>, DeclareTest<T & W> {
  only: DeclareTest<T & W> & TestType<T, W>['only'];
  skip: DeclareTest<T & W> & TestType<T, W>['skip'];
  fixme: DeclareTest<T & W> & TestType<T, W>['fixme'];
  fail: DeclareTest<T & W> & { only: DeclareTest<T & W> } & TestType<T, W>['fail'];
  describe: Describe & TestType<T, W>['describe'];

  /**
   * Adds worker listeners for the tests of this file or `describe`; TestNG's `@Listeners`.
   *
   * @example
   * test.listeners(new ScreenRecorder());
   */
  listeners(...listeners: WorkerListener[]): void;

  extend<MoreT extends object, MoreW extends object = object>(
    fixtures: Fixtures<MoreT, MoreW, GivingWay<T, MoreT, MoreW>, W>,
  ): TestNGType<GivingWay<T, MoreT, MoreW> & MoreT, W & MoreW>;
  /** With `driverFixture`s alone, their types are inferred. */
  extend<Drivers extends object>(fixtures: {
    [Name in keyof Drivers]: DriverFixture<Drivers[Name]>;
  }): TestNGType<T & Drivers, W>;
  extend<Drivers extends object>(fixtures: {
    [Name in keyof Drivers]: WorkerDriverFixture<Drivers[Name]>;
  }): TestNGType<T, W & Drivers>;
  // Once more, since `Parameters<typeof test.extend>` reads the last signature.
  extend<MoreT extends object, MoreW extends object = object>(
    fixtures: Fixtures<MoreT, MoreW, GivingWay<T, MoreT, MoreW>, W>,
  ): TestNGType<GivingWay<T, MoreT, MoreW> & MoreT, W & MoreW>;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- only `any` matches every TestType and option */
export type AnyTest = TestType<any, any>;
type TestFixturesOf<List> = List extends [TestType<infer T, any>, ...infer Rest] ? T & TestFixturesOf<Rest> : object;
export type MergedFixtures<Ours, List> = GivingWay<Ours, TestFixturesOf<List>, WorkerFixturesOf<List>> &
  TestFixturesOf<List>;
export type WorkerFixturesOf<List> = List extends [TestType<any, infer W>, ...infer Rest]
  ? W & WorkerFixturesOf<Rest>
  : object;

declare module '@playwright/test' {
  interface PlaywrightTestOptions {
    /** An object of values for this project's tests, drivers and listeners; `<parameter>` in testng.xml. */
    // A suite may have an option of this name and of any type.
    parameters: any;
    /** The language of the `messages` fixture and the matchers. Default: the test's `locale`. */
    messageLocale: string | undefined;
  }
}
/* eslint-enable @typescript-eslint/no-explicit-any */
