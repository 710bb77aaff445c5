// Playwright names a test's outputDir after its file and titles, less their punctuation, and empties it as the test
// starts. So "a < b" and "a > b" overwrite and delete each other's files. It reads `testInfo.outputDir` anew for each
// file that it writes, so such a test can get another folder. None may keep the shared one, which is still emptied.
import fs from 'node:fs';
import type { TestInfo } from '@playwright/test';
import type { TestCase } from '@playwright/test/reporter';
import { obtain } from '../model/collections';
import type { Store } from '../model/store';

const entry = ['folders', 'sharing'] as const;

/** Finds the tests that share a folder. Only the runner can, since it knows the tests of all files. */
export function findSharedFolders(store: Store, tests: TestCase[]): void {
  const idsByFolder = new Map<string, string[]>();
  for (const test of tests) obtain(idsByFolder, folderKey(test), () => []).push(test.id);
  const sharing = [...idsByFolder.values()].filter((ids) => ids.length > 1).flat();
  if (sharing.length) store.set(...entry, sharing);
}

/** Equal for all tests that share a folder, also on a file system that ignores case. */
function folderKey(test: TestCase): string {
  const [, project, file = '', ...titles] = test.titlePath();
  const name = [file.replace(/\.(?:spec|test)\.\w+$/, ''), ...titles, project, test.repeatEachIndex].join(' ');
  return name.toLowerCase().replace(/[^a-z\d\u0080-\uffff]+/g, '-');
}

let sharing: Set<string> | undefined;

/** Gives the test a folder of its own if it shares one. A worker calls this before the test has written anything. */
export function leaveSharedFolder(store: Store, testInfo: TestInfo): void {
  sharing ??= new Set(store.get<string[]>(...entry));
  if (!sharing.has(testInfo.testId)) return;
  testInfo.outputDir += `-${testInfo.testId.slice(-8)}`;
  fs.rmSync(testInfo.outputDir, { recursive: true, force: true, maxRetries: 3 });
}
