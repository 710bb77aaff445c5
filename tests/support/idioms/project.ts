import fs from 'node:fs';
import path from 'node:path';
import { methods } from '../../../src/listeners/methods';
import { chromium, createProject, playwrightMinor } from '../project';

const methodsOf = (side) =>
  Object.keys(methods).filter(
    (name) => [side, 'both'].includes(methods[name].side) && (name !== 'intercept' || playwrightMinor >= 62),
  );

/** The folders of the specs. Those with a page are together, so that they share a browser. */
const projects = {
  usual: {},
  retrying: { retries: 1, use: { option: 'configured' } },
  parallel: { fullyParallel: true },
  page: { use: { launchOptions: { executablePath: chromium } } },
};

const config = `
  const { listener } = require('./observers.cjs');
  const config = {
    workers: 1,
    timeout: 120_000,
    reporter: './observers.cjs',
    projects: ${JSON.stringify(Object.entries(projects).map(([name, own]) => ({ name, testDir: name, ...own })))},
  };
  const listeners = {
    listeners: [listener('run', ${JSON.stringify(methodsOf('run'))})],
    workerListeners: [listener('worker', ${JSON.stringify(methodsOf('worker'))})],
  };
  const { SUBJECT } = process.env;
  module.exports =
    SUBJECT === 'plain' ? config : require('playwright-testng').withTestNG(config, SUBJECT === 'heard' ? listeners : {});`;

/** Writes the specs once. Returns a function that runs them `plain`, `adopted`, or adopted and `heard` by listeners. */
export function projectOf(specs) {
  const project = createProject({
    'playwright.config.js': config,
    ...Object.fromEntries(
      ['subject.cjs', 'observers.cjs'].map((name) => [
        name,
        fs.readFileSync(path.join(__dirname, `../idioms-${name}`)),
      ]),
    ),
    ...Object.fromEntries(specs.map(({ folder, file, source }) => [`${folder}/${file}`, source])),
  });
  return async (subject) => {
    const run = await project.playwright(['test'], { env: { SUBJECT: subject } });
    /** What was recorded of one spec. The file '' stands for what happened between tests. */
    const seen = (file, kind) =>
      run.events.filter((each) => each.file === file && each.kind === kind).map((each) => each.seen);
    return { ...run, seen };
  };
}
