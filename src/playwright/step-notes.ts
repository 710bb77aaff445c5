// Each action and assertion makes its step with one method of the test, and an assertion gives its step the error before
// it throws that. Without the method, steps and errors lack their notes, and nothing else changes.
import { stripVTControlCharacters, types } from 'node:util';
import type { TestInfo } from '@playwright/test';

export interface StepNotes {
  /** What to add to the title of a step, given the part of it that shows the locator. */
  forTitle(shown: string): string;
  /** A line to add to the error of an assertion on a value, given what it expected and the texts that its error quotes. */
  forValue(expected: string | RegExp, quoted: string[]): string | undefined;
}

interface StepData {
  category?: string;
  title: string;
  /** Newer versions keep the locator apart from the title. */
  subtitle?: string;
  params?: { expected?: unknown };
}

interface Step {
  complete(result: { error?: unknown }): void;
}

export function annotateSteps(testInfo: TestInfo, notes: StepNotes): void {
  const internals = testInfo as { _addStep?: (data: StepData, ...rest: unknown[]) => Step };
  const addStep = internals._addStep?.bind(testInfo);
  if (!addStep) return;
  internals._addStep = (data, ...rest) => {
    if (data.category !== 'pw:api' && data.category !== 'expect') return addStep(data, ...rest);
    const field = data.subtitle ? 'subtitle' : 'title';
    const step = addStep({ ...data, [field]: data[field] + notes.forTitle(data[field]!) }, ...rest);
    const expected = data.category === 'expect' ? [data.params?.expected].flat() : [];
    const texts = expected.filter((one) => typeof one === 'string' || types.isRegExp(one));
    if (!texts.length) return step;
    const complete = step.complete.bind(step);
    step.complete = (result) => {
      if (result.error instanceof Error) annotateError(result.error, texts, notes);
      complete(result);
    };
    return step;
  };
}

function annotateError(error: Error, expected: (string | RegExp)[], notes: StepNotes): void {
  const { message, stack } = error;
  const plain = stripVTControlCharacters(message);
  if (!/^expect\(received\)\.(?!not\.)/m.test(plain)) return;
  const quoted = [...plain.matchAll(/"((?:\\.|[^"\\])*)"/g)].map(([, text]) => text!.replace(/\\(.)/g, '$1'));
  const line = expected.map((one) => notes.forValue(one, quoted)).find(Boolean);
  if (!line) return;
  error.message = `${message}\n\n${line}`;
  error.stack = stack?.replace(message, () => error.message);
}
