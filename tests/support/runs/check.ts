import { expect } from '@playwright/test';
import { judge } from './model';
import { jobsOf } from './scenario';

/**
 * Takes a scenario through its jobs, a merge, a rerun and a second merge, and holds each merge against the model.
 * `ci` runs a job, with `{ project or file, shard }` or `{ rerun }`, and merges all jobs so far. Returns what the merges did.
 */
export async function checkScenario(scenario, ci) {
  if (scenario.isRefused) {
    expect(checkReports(await ci.run({ rerun: 'list', list: '' })), 'the rerun of an empty list').toBe(true);
    expect(checkReports(await ci.merge()), 'a merge of nothing else').toBe(false);
    return 'refused';
  }
  const exits = [];
  for (const [index, job] of jobsOf(scenario).entries())
    exits.push(checkReports(await ci.run({ ...job, isFirst: !index })));
  const first = await ci.merge();
  const passes = checkMerge(scenario, first, true);
  if (scenario.lostJob === undefined) expect(exits.every(Boolean), 'the jobs pass').toBe(passes);
  if (passes) return 'passed';

  // Playwright's own list is there whatever went wrong.
  if (scenario.rerun === 'list' && first.list === undefined) return 'no rerun';
  await ci.run({ rerun: scenario.rerun, list: first.list });
  // --last-failed leaves out tests that were never reached, so there a merge may be stricter than the model.
  return checkMerge(scenario, await ci.merge(), scenario.rerun === 'list') ? 'mended' : 'still red';
}

/** `reports` has the verdicts of a user's report and of Playwright's, as far as `ci` can show them. */
function checkReports({ passes, reports }) {
  expect(reports).toEqual(Object.fromEntries(Object.keys(reports).map((name) => [name, passes])));
  return passes;
}

function checkMerge(scenario, merged, isExact) {
  const { trace, list, read, output } = merged;
  const passes = checkReports(merged);
  const { mayPass, owed, isBroken } = judge(scenario, trace);
  if (isExact || passes) expect(passes, `the verdict, with ${owed.join() || 'no test'} owed`).toBe(mayPass);

  const testCount = scenario.projects.length * scenario.files.flatMap(({ tests }) => tests).length;
  if (scenario.lostJob === undefined) expect(output).toContain(`Total tests run: ${testCount},`);
  expect({
    console: output.includes('Suite: passed'),
    markdown: read('summary.md').includes('Run passed'),
    html: read('report.html').includes('<title>Run passed'),
    xml: !read('testng-results.xml').includes('status="FAIL"'),
    text: !/Z (FAILED|ERROR) /.test(read('results.txt')),
  }).toEqual({ console: passes, markdown: passes, html: passes, xml: passes, text: passes });

  if (isBroken) expect(list, 'the rerun list').toBeUndefined();
  else if (isExact) {
    const listed = list.match(/.+/g)?.map((line) => `${/\[(\w+)]/.exec(line)[1]} ${scenarioTitle(line)}`) ?? [];
    expect(listed, 'the rerun list').toEqual(passes ? [] : expect.arrayContaining(owed));
  }
  return passes;
}

/** A real invocation has its number after the title of the file's first test. */
function scenarioTitle(line) {
  const [, file, at, invocation] = /t(\d)(\d)(?:\D+(\d))?/.exec(line.split('.spec.js')[1]);
  return `t${file}${invocation ? invocation - 1 : at}`;
}
