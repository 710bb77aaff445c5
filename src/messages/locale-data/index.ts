import { obtain } from '../../model/collections';
import type { IntlFormat, LocaleData } from '../base/locales';
import { SAMPLE_DATES, SAMPLE_NUMBERS } from '../base/samples';
import { learnConversion, textOf, type Conversion, type Example } from './conversion';
import { partsInNode, textInNode, type TextPart } from './intl';

/** Asks what `formatToParts` gives for some values. A date is given as its milliseconds. */
export interface Question extends IntlFormat {
  values: unknown[];
}

/** The parts for each value of a question, or `null` if the other side does not have that format. */
export type Answer = TextPart[][] | null;

interface KnownFormat {
  /** The texts of the values that were asked for. */
  texts: Map<string, string>;
  convert?: Conversion;
}

const SAMPLES: Record<IntlFormat['type'], unknown[]> = {
  DateTimeFormat: SAMPLE_DATES.map(Number),
  NumberFormat: SAMPLE_NUMBERS,
  RelativeTimeFormat: SAMPLE_NUMBERS,
  ListFormat: [],
};

let revisions = 0;

/**
 * The locale data of another JavaScript engine, such as a browser's, as far as its answers have shown them.
 * The first question about a format has samples in it, from which the texts of most other values follow.
 */
export class RemoteLocaleData implements LocaleData {
  revision = ++revisions;
  private readonly known = new Map<string, KnownFormat>();
  /** For each format, the values that `write` was given and had no text for. */
  private readonly unanswered = new Map<string, Map<string, unknown>>();

  /** Gives Node's text where the answer is missing, and notes the question. */
  write(format: IntlFormat, given: unknown): string {
    const inNode = textInNode(format, given);
    const value = toPlainValue(format, given);
    const id = JSON.stringify(format);
    const known = this.known.get(id);
    const text = known?.texts.get(keyOf(value)) ?? known?.convert?.(partsInNode(format, value));
    if (text === undefined) obtain(this.unanswered, id, () => new Map()).set(keyOf(value), value);
    return text ?? inNode;
  }

  /** Runs `compute` until no text that it has used lacks its answer, and returns its last result, if `ask` answers. */
  async settle<Result>(
    compute: () => Result,
    ask: (questions: Question[]) => Promise<Answer[] | undefined>,
  ): Promise<Result | undefined> {
    for (;;) {
      this.unanswered.clear();
      const result = compute();
      const questions = [...this.unanswered].map(([id, values]): Question => {
        const format = JSON.parse(id) as IntlFormat;
        return { ...format, values: [...values.values(), ...(this.known.has(id) ? [] : SAMPLES[format.type])] };
      });
      if (!questions.length) return result;
      // Whatever was made of Node's texts in place of the answers must not be used again.
      this.revision = ++revisions;
      const answers = await ask(questions);
      if (!answers) return undefined;
      questions.forEach((question, at) => this.learn(question, answers[at]));
    }
  }

  private learn({ values, ...format }: Question, answer: Answer | undefined): void {
    const examples = values.map((value, at): Example => {
      const inNode = partsInNode(format, value);
      return [inNode, answer?.[at] ?? inNode];
    });
    const create = (): KnownFormat => ({ texts: new Map(), convert: learnConversion(examples) });
    const { texts } = obtain(this.known, JSON.stringify(format), create);
    examples.forEach(([, inOther], at) => texts.set(keyOf(values[at]), textOf(inOther)));
  }
}

/** An object, such as a date or a decimal number, would not reach the other side as it is. */
function toPlainValue({ type }: IntlFormat, value: unknown): unknown {
  if (type === 'ListFormat') return [...(value as Iterable<string>)];
  return typeof value === 'object' ? Number(value) : value;
}

function keyOf(value: unknown): string {
  return Object.is(value, -0) ? '-0' : Array.isArray(value) ? JSON.stringify(value) : String(value);
}
