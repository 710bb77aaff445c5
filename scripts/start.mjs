// Runs the demo, in which some tests fail, flake or skip on purpose. Exits 0 only if each does what its tag says.
import fs from 'node:fs';
import { root, setUp } from './setup.mjs';

setUp();
const { runTests } = await import('playwright-testng');
const { suite, exitCode } = await runTests({ config: root });

const evidence = ['screenshot', 'page-source', 'console-log'];
const hasEvidence = ({ attachments }) =>
  evidence.every((name) => attachments.some((each) => each.name === name && fs.existsSync(each.path)));

const intentions = {
  '@deliberate-failure': (result) => result.failureKind === 'assertion' && hasEvidence(result),
  '@untranslated': ({ context, status, error, attachments }) =>
    context.name === 'de'
      ? error?.message.includes('1 text is not localized') && attachments.some(({ name }) => name === 'not-localized')
      : status === 'passed',
  '@retried': (result) => result.status === 'passed' && result.previousAttempts[0]?.failureKind === 'network',
  '@skipped': (result) => result.status === 'skipped' && !result.didNotRun,
  untagged: (result) => result.status === 'passed' && result.retry === 0,
};
const intentionOf = ({ tags }) => tags.find((tag) => tag in intentions) ?? 'untagged';

const results = [...suite.passed, ...suite.failed, ...suite.skipped, ...suite.withinPercentage];
const audited = suite.localization.findings.map(({ locale, fault }) => `${locale.slice(0, 2)} ${fault}`).sort();
const planted = [
  'de untranslated',
  'en broken',
  ...['de', 'fr', 'ja'].flatMap((language) => ['broken', 'direction', 'format'].map((rule) => `${language} ${rule}`)),
].sort();
const surprises = [
  ...results
    .filter((result) => !intentions[intentionOf(result)](result))
    .map((result) => `[${result.context.name}] ${result.name} was not meant to end as it did (${result.status}).`),
  ...Object.keys(intentions)
    .filter((intention) => !results.some((result) => intentionOf(result) === intention))
    .map((intention) => `No ${intention} test ran.`),
  ...(audited.join() === planted.join()
    ? []
    : [`The audit should find: ${planted.join(', ')}. It found: ${audited.join(', ') || 'nothing'}.`]),
  ...suite.errors.map(({ message }) => message),
  ...(exitCode === 1 ? [] : [`Playwright exited with ${exitCode}, although the deliberate failure should give 1.`]),
];

function whatHistoryDid() {
  const attempts = suite.failed.reduce((sum, { retry }) => sum + retry + 1, 0);
  return suite.failed.every(({ standing }) => standing === 'stillFailing')
    ? `test-history/ shows that they were failing before, so they took only ${attempts} attempts. Delete it to start anew.`
    : `They are new, and took ${attempts} attempts. Run the demo again to see what its history saves.`;
}

console.log(
  surprises.length
    ? `\nThe demo went wrong:\n${surprises.join('\n')}`
    : `\nAll ${results.length} outcomes are as intended, the ${suite.failed.length} deliberate failures included.\n` +
        `${whatHistoryDid()}\nThe reports are in test-output/ and the evidence is in test-results/.`,
);
process.exitCode = surprises.length ? 1 : 0;
