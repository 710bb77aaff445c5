import type { TestStep } from '@playwright/test/reporter';
import type { Mask } from '../../masking/mask';
import { counted, shownText } from '../wording';
import type { ShownStep } from './types';

const caps = { before: 40, after: 10, failed: 20, title: 300 };

interface Line {
  step: TestStep;
  depth: number;
}

/** The steps around the last failed one, and the first that failed, as a flat list. */
export function shownSteps(steps: TestStep[], mask: Mask): ShownStep[] {
  const lines = flatten(steps, 0);
  const failed = lines.flatMap(({ step }, index) => (hasFailed(step) ? index : []));
  const early = new Set(failed.slice(0, caps.failed));
  const anchor = failed.at(-1) ?? lines.length - 1;

  const shown: ShownStep[] = [];
  let omitted = 0;
  for (const [index, line] of lines.entries()) {
    if (early.has(index) || (index >= anchor - caps.before && index <= anchor + caps.after)) {
      shown.push(shownStep(line, mask));
      omitted = 0;
    } else {
      if (omitted++) shown.pop();
      shown.push({ title: `Not shown: ${counted(omitted, 'step')}`, depth: 0, status: 'omitted' });
    }
  }
  return shown;
}

function shownStep({ step, depth }: Line, mask: Mask): ShownStep {
  return {
    title: shownText([step.title, step.subtitle].filter(Boolean).join(' '), mask, caps.title),
    depth,
    status: hasFailed(step) ? 'failed' : 'passed',
    duration: step.duration < 0 ? undefined : step.duration,
  };
}

/** A step that a timeout or a crash cut short has no error, and no end. */
function hasFailed({ error, duration }: TestStep): boolean {
  return error !== undefined || duration < 0;
}

function flatten(steps: TestStep[], depth: number): Line[] {
  return steps.flatMap((step) => {
    const { category, location } = step;
    if (hasFailed(step) || category === 'test.step') return [{ step, depth }, ...flatten(step.steps, depth + 1)];
    if (category === 'fixture' || category === 'test.attach') return [];
    // Playwright's own wrappers, such as "Before Hooks", have no location. What passed in them is the user's or routine.
    if (!location) return flatten(step.steps, depth);
    return [{ step, depth }, ...(category === 'hook' ? flatten(step.steps, depth + 1) : [])];
  });
}
