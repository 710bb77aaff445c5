import type { Suite, TestCase } from '@playwright/test/reporter';
import { didYouMean } from '../../input/nearest';
import { obtain, toArray } from '../../model/collections';
import { extendPlan, type Need, readPlan } from '../../plan/test-plan';
import { type CallSite, locateAt } from '../../playwright/call-site';
import { lineage } from '../../playwright/suite-tree';
import { blockOf, type Declaration, declarations, ownTests } from './declarations';
import { scopeOf } from './scope';

interface Group {
  need: Need;
  members: Set<TestCase>;
}

const groupsByBlock = new WeakMap<Suite, Map<string, Group | null>>();
/** Groups and families are numbered within a file, so that every process gives the same numbers. */
const numbering = new WeakMap<Suite, { groups: number; families: Map<CallSite | TestCase, number> }>();

/** Turns the names in `dependsOn` into groups of tests, and writes both ends into the tests' plans. */
export function resolveDependencies(suite: Suite): void {
  for (const test of suite.allTests()) {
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
  const where = blocks[0]!.type === 'file' ? 'at the top of the file' : 'in the same describe';
  const message =
    `test "${test.title}": dependsOn names "${name}", but no test ${where} has that ` +
    `${name.startsWith('@') ? 'tag' : 'title'}.${didYouMean(name, candidates)} A dependency cannot cross a describe ` +
    `or a file: move the tests into one describe, or use Playwright's project dependencies.`;
  throw locateAt(site, new Error(message));
}

/** A default is looked up in the `describe` that sets it, then in the `describe` or file around that. */
function blocksOfDefault(test: TestCase): Suite[] {
  const setter = lineage(test.parent).findLast((suite) => scopeOf(suite).defaults?.dependsOn !== undefined)!;
  return [setter, setter.parent!];
}

function namesOf(test: TestCase): string[] {
  return [test.title, ...(declarations.get(test)?.names ?? []), ...test.tags];
}

function createGroup(block: Suite, name: string): Group | null {
  const named = ownTests(block).filter((test) => namesOf(test).includes(name));
  if (!named.length) return null;
  // As in TestNG, a provider without rows blocks nothing.
  const members = named.filter((test) => !declarations.get(test)?.isPlaceholder);

  const numbers = obtain(numbering, lineage(block)[0]!, () => ({ groups: 0, families: new Map() }));
  const group = ++numbers.groups;
  for (const member of members) {
    const family = obtain(numbers.families, declarations.get(member)?.site ?? member, () => numbers.families.size + 1);
    extendPlan(member, { groups: [...(readPlan(member).groups ?? []), group], family });
  }
  return { need: { group, name, size: members.length }, members: new Set(members) };
}
