// A run as the built-in reports get it. Every text is masked and capped, and nothing leads back to the real results.
import type { TestError } from '../../model/error';
import type { Outline } from '../../model/outline';
import type {
  FailureCause,
  Hook,
  LocalizationFinding,
  PastRun,
  SeenMessages,
  TestContext,
  TestResult,
  TestSuite,
} from '../../model/result';

/** The fields that hold none of the user's text, and so are copied as they are. */
type PlainField =
  | 'id'
  | 'status'
  | 'failureKind'
  | 'cause'
  | 'standing'
  | 'priority'
  | 'retry'
  | 'wasRetried'
  | 'prerequisites'
  | 'startTime'
  | 'duration';

type MaskedField =
  | 'name'
  | 'titlePath'
  | 'tags'
  | 'description'
  | 'errors'
  | 'skipReason'
  | 'retryReason'
  | 'knownIssue'
  | 'declaredIssues';

export interface ShownResult extends Pick<TestResult, PlainField | MaskedField> {
  project: string;
  /** The file, relative to the test folder, and the line. */
  location: string;
  /** Undefined for a test without one. */
  row?: [name: string, value: string][];
  isFlaky: boolean;
  /** `fail` if it has failed as `test.fail` expects, and `fixme` if `test.fixme` has skipped it. */
  marking?: 'fail' | 'fixme';
  logs: ShownLogLine[];
  hooks: ShownHook[];
  previousAttempts: ShownResult[];
  /** These are worked out on demand, since few reports want them. */
  steps(): ShownStep[];
  /** With what the test has printed, and the error of an expected failure. */
  attachments(): ShownAttachment[];
  annotations(): [type: string, description: string][];
  /** Of its failure: the first line of the error, what was asked, and where. */
  headline(): string;
  history(): PastRun[] | undefined;
  /** For how many runs in a row it has passed. Undefined without history. */
  passingStreak(): number | undefined;
  /** Words to follow the test's name, if it is flakier than it was. */
  flakinessChange(): string | undefined;
}

export interface ShownLogLine {
  /** With the word "Warning", and with the note about a missing picture. */
  text: string;
  isWarning: boolean;
  /** The name of its attachment. */
  screenshot?: string;
}

export type ShownHook = Pick<Hook, 'type' | 'name' | 'status' | 'error' | 'startTime' | 'duration'>;

export interface ShownStep {
  title: string;
  /** How many steps it is inside. */
  depth: number;
  /** `omitted` stands for a number of steps, which its title gives. */
  status: 'passed' | 'failed' | 'omitted';
  /** Undefined if it never ended. */
  duration?: number;
}

/** Its methods throw if its file cannot be read. */
export interface ShownAttachment {
  name: string;
  contentType: string;
  /** Relative to the working folder. */
  path?: string;
  /** For evidence: which page it shows, and when. */
  caption?: string;
  /** For a failure's screenshot. */
  outline?: Outline;
  /** It has no file, so only a report can keep it. */
  isInMemory: boolean;
  /** By its type, or else by its first bytes. */
  isText(): boolean;
  /** In bytes. */
  size(): number;
  /** Up to `limit` characters. */
  text(limit: number): string;
  /** For what is no text, such as an image, and so cannot be masked. */
  base64(): string;
}

export interface ShownCause extends Omit<FailureCause, 'results'> {
  results: ShownResult[];
}

export interface ShownFinding extends Pick<
  LocalizationFinding,
  | 'locale'
  | 'fault'
  | 'level'
  | 'text'
  | 'key'
  | 'description'
  | 'advice'
  | 'fileToEdit'
  | 'ignore'
  | 'url'
  | 'accepted'
  | 'picture'
> {
  results: ShownResult[];
}

export interface ShownLocalization extends Pick<TestSuite, 'baseline'> {
  /** By rule and language. */
  findings: ShownFinding[];
  seen: SeenMessages[];
  sources?: TestSuite['localization']['sources'];
  /** The locales that never took effect. Their findings are left out. */
  withoutEffect: string[];
  notShown: Record<string, string[]>;
  /** By locale. Undefined without an audit. */
  pages?: Record<string, number>;
  unread: { url: string; reason: string; results: ShownResult[] }[];
}

export interface ShownSuite extends Pick<
  TestSuite,
  'name' | 'status' | 'startTime' | 'duration' | 'shard' | 'historyRuns'
> {
  projects: Pick<TestContext, 'name' | 'startTime' | 'duration'>[];
  absentProjects: string[];
  /** Each test's last attempt, in an order that does not depend on workers or shards. */
  results: ShownResult[];
  causes: ShownCause[];
  localization?: ShownLocalization;
  /** What went wrong that no test's result shows. */
  errors: TestError[];
  /** What the stack frames' paths start with. */
  rootDir: string;
  system: Record<string, string>;
  /** Undefined if there is nothing to rerun, or no rerun list. */
  rerunCommand(): string | undefined;
  /** Masks a text that is not from the run, such as an option's. */
  show(text: string): string;
}
