// What a run has selected before Playwright divides it into shards, by which a merge knows the shards of one selection.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { FullConfig } from '@playwright/test';
import type { Suite } from '@playwright/test/reporter';
import { commandLine } from '../../config/command-line';
import type { Selection } from '../../model/run-mark';
import { supportProjects } from '../planned-test';

/** A name for each test of these projects that goes to one shard only. It is the same on every system. */
export function shardedTests(projects: Suite[]): string[] {
  const support = supportProjects({ suites: projects });
  const tests = projects.filter(({ title }) => !support.has(title)).flatMap((project) => project.allTests());
  const names = tests.map((test) => {
    const [, project, file = '', ...titles] = test.titlePath();
    return JSON.stringify([project, file.replaceAll('\\', '/'), titles, test.repeatEachIndex]);
  });
  return [...new Set(names)];
}

export function selectionOfTests(root: Suite): Selection {
  return { id: digest(shardedTests(root.suites).sort()), files: commandLine().files };
}

/** For Playwright before 1.62, which shows a reporter only the tests of its own shard. */
export function selectionOfFilters({ projects, rootDir }: FullConfig): Selection {
  const asked = commandLine();
  const lists = [asked.testList, asked.invertedTestList].map(
    (file) => file && fs.existsSync(file) && fs.readFileSync(file, 'utf8'),
  );
  const ofProjects = projects.map(({ name, testDir, testMatch, testIgnore, grep, grepInvert, repeatEach }) => {
    const folder = path.relative(rootDir, testDir).replaceAll('\\', '/');
    return [name, folder, testMatch, testIgnore, grep, grepInvert, repeatEach].map(String);
  });
  const { files, greps, onlyChanged } = asked;
  return { id: digest([asked.projects.toSorted(), files.toSorted(), greps, onlyChanged, lists, ofProjects]), files };
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}
