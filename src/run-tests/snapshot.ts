// How a run's suite gets from Playwright's process to the program that called runTests.
import fs from 'node:fs';
import v8 from 'node:v8';
import { maskOf } from '../config/mask';
import type { TestNGOptions } from '../config/options';
import { attributeEntries, type Attributes } from '../model/attributes';
import { obtain } from '../model/collections';
import { toJson } from '../model/json';
import type { TestSuite } from '../model/result';

export const snapshotVariable = 'PLAYWRIGHT_TESTNG_SNAPSHOT';

/** The file that the caller wants written. The variable is removed, or a run that a test starts would write it too. */
export function takeSnapshotRequest(): string | undefined {
  const file = process.env[snapshotVariable];
  delete process.env[snapshotVariable];
  return file;
}

/** Writes a text in place of a snapshot: the answer to a question about the config, or the status of a merge. */
export function writeAnswer(file: string, answer: string): void {
  fs.writeFileSync(file, answer);
}

export function writeSnapshot(file: string, suite: TestSuite, { evidence }: TestNGOptions, secrets: string[]): void {
  fs.writeFileSync(file, v8.serialize([plainCopy(suite, new Map()), { evidence }, secrets]));
}

export function readSnapshot(snapshot: Buffer): TestSuite {
  const [suite, options, secrets] = v8.deserialize(snapshot) as [TestSuite, TestNGOptions, string[]];
  return Object.assign(suite, { print: (text: string) => console.log(text), mask: maskOf(options, secrets) });
}

/** The model without Playwright's objects, and with the user's values in a form that can cross processes. */
function plainCopy(value: unknown, copies: Map<object, unknown>): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date || Buffer.isBuffer(value)) return value;
  if (Array.isArray(value)) return value.map((item) => plainCopy(item, copies));
  if (copies.has(value)) return copies.get(value);

  const copy = obtain(copies, value, () => ({})) as Record<string, unknown>;
  for (const [key, child] of Object.entries(value)) {
    if (key === 'testCase' || key === 'testResult' || (typeof child === 'function' && key !== 'row')) continue;
    if (key === 'row' || key === 'parameters') copy[key] = cloneable(child);
    else if (key !== 'attributes') copy[key] = plainCopy(child, copies);
    else copy[key] = new Map(attributeEntries(child as Attributes).map(([name, item]) => [name, cloneable(item)]));
  }
  return copy;
}

function cloneable(value: unknown): unknown {
  try {
    return v8.deserialize(v8.serialize(value));
  } catch {
    return toJson(value);
  }
}
