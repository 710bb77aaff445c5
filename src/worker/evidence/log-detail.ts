// The level and the picture of a `log()` line. Such a line is also a step, which is how Allure, Playwright's report and
// the trace show it in its place.
import { fromThrown, headline } from '../../model/error';
import type { LogDetail } from '../../model/result';
import { beginStep } from '../../playwright/steps';
import type { Attempt } from '../attempt';
import { lineOfTest, usersLine } from '../users-line';
import { inTime, type Subject } from './subject';

/** For the attempt's latest line. It never rejects: a picture that cannot be taken leaves a note. */
export function addLogDetail(attempt: Attempt, level: LogDetail['level'], withScreenshot: boolean): Promise<void> {
  const { testInfo, result } = attempt;
  const index = result.logs.length - 1;
  const title = `${level === 'warn' ? 'Warning: ' : ''}${result.logs[index]}`;
  const description = { category: 'test.step', title, location: usersLine() ?? lineOfTest(testInfo) } as const;
  const step = beginStep(testInfo, description);
  const detail: LogDetail = { index, level };
  result.logDetails.push(detail);
  attempt.tellRunner({ logDetail: detail });
  if (!withScreenshot) return Promise.resolve(step.complete({}));

  const addScreenshot = async (): Promise<void> => {
    try {
      const body = await screenshotOf(attempt.evidence.currentSubject());
      const name = `log-screenshot-${index + 1}`;
      await step.info.attach(name, { body, contentType: 'image/png' });
      detail.screenshot = name;
    } catch (error) {
      detail.note = `No screenshot: ${headline(fromThrown(error))}`;
      beginStep(testInfo, { ...description, title: detail.note }, step).complete({});
    }
    attempt.tellRunner({ logDetail: detail });
    step.complete({});
  };
  const added = addScreenshot();
  // The test may not have awaited it.
  attempt.cleanups.push(() => added);
  return added;
}

async function screenshotOf(subject: Subject | undefined): Promise<Buffer> {
  if (!subject) throw new Error('the test has no page and no driver');
  const image = await inTime(subject.screenshot?.() ?? Promise.resolve(undefined));
  if (!image) throw new Error('the driver has no takeScreenshot(). Give driverFixture a screenshot function.');
  return Buffer.from(image);
}
