import type { Suite, TestCase } from '@playwright/test/reporter';
import { didYouMean } from '../../input/nearest';
import { obtain, toArray } from '../../model/collections';
import { extendPlan, type Need, readPlan } from '../../plan/test-plan';
import { locateAt } from '../../playwright/call-site';
import { lineage } from '../../playwright/suite-tree';
import { blockOf, type Declaration, declarations, ownTests } from './declarations';
import { scopeOf } from './scope';

interface Group {
  need: Need;
  members: Set<TestCase>;
}

const groupsByBlock = new WeakMap<Suite, Map<string, Group | null>>();
const groupCounts = new WeakMap<Suite, number>();

/** Turns the names in `dependsOn` into groups of tests, and writes both ends into the tests' plans. */
export function resolveDependencies(outermost: Suite): void {
  for (const test of outermost.allTests()) {
    const declaration = declarations.get(test);
    if (!declaration) continue;
    const groups = toArray(declaration.options.dependsOn).map((name) => resolve(name, test, declaration));
    // The default of a describe does not apply to the very tests that it names.
    if (declaration.inheritsDependsOn && groups.some(({ members }) => members.has(test))) continue;
    if (groups.length)
      extendPlan(test, { needs: groups.map(({ need }) => need), alwaysRun: declaration.options.alwaysRun });
  }
}

function resolve(name: string, test: TestCase, { inheritsDependsOn, site }: Declaration): Group {
  const blocks = inheritsDependsOn ? blocksOfDefault(test) : [blockOf(test)];
  for (const block of blocks) {
    const known = obtain(groupsByBlock, block, () => new Map());
    const group = obtain(known, name, () => createGroup(block, name));
    if (group) return group;
  }
  const candidates = blocks.flatMap(ownTests).flatMap((other) => (other === test ? [] : namesOf(other)));
  const message =
    `test "${test.title}": dependsOn names "${name}", but no test in the same describe has that ` +
    `${name.startsWith('@') ? 'tag' : 'title'}.${didYouMean(name, candidates)} A dependency cannot cross a describe ` +
    `or a file: move the tests into one describe, or use Playwright's project dependencies.`;
  throw locateAt(site, new Error(message));
}

/** A default is looked up in the `describe` that sets it, then in the one around that. */
function blocksOfDefault(test: TestCase): Suite[] {
  const setter = lineage(test.parent).findLast((suite) => scopeOf(suite).defaults?.dependsOn !== undefined)!;
  return setter.parent && scopeOf(setter.parent).defaults ? [setter, setter.parent] : [setter];
}

function namesOf(test: TestCase): string[] {
  return [test.title, ...(declarations.get(test)?.names ?? []), ...test.tags];
}

function createGroup(block: Suite, name: string): Group | null {
  const named = ownTests(block).filter((test) => namesOf(test).includes(name));
  if (!named.length) return null;
  // As in TestNG, a provider without rows blocks nothing.
  const members = named.filter((test) => !declarations.get(test)?.isPlaceholder);

  const file = lineage(block)[0]!;
  const group = (groupCounts.get(file) ?? 0) + 1;
  groupCounts.set(file, group);
  for (const member of members) extendPlan(member, { groups: [...(readPlan(member).groups ?? []), group] });
  return { need: { group, name, size: members.length }, members: new Set(members) };
}
