import { PatternError } from '../base/errors';

const MAX_LENGTH = 1000;

type Term = (n: number) => number;
type Operator = (a: number, b: number) => number | boolean;

/** C's binary operators, from the one that binds least. */
const LEVELS = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>': (a, b) => a > b, '>=': (a, b) => a >= b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
] as Record<string, Operator | undefined>[];

/** Interprets the expression of gettext's Plural-Forms, such as `n != 1`. It is never run as code. */
export function parsePluralForms(expression: string): Term {
  const refuse = (problem: string): never => {
    throw new PatternError(`The Plural-Forms expression ${problem}. Correct the file's header.`);
  };
  if (expression.length > MAX_LENGTH) refuse(`is longer than ${MAX_LENGTH} characters`);
  const tokens = (expression.match(/\d+|[=!<>]=|&&|\|\||\S/g) ?? []).reverse();
  const unexpected = (): never => refuse(tokens.length ? `has an unexpected "${tokens.at(-1)}"` : 'ends too early');
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;

  const conditional = (): Term => {
    const condition = binary(0);
    if (!take('?')) return condition;
    const then = conditional();
    const otherwise = take(':') ? conditional() : unexpected();
    return (n) => (condition(n) ? then(n) : otherwise(n));
  };
  const binary = (level: number): Term => {
    const operators = LEVELS[level];
    if (!operators) return operand();
    let term = binary(level + 1);
    for (let apply; (apply = operators[tokens.at(-1) ?? '']);) {
      tokens.pop();
      const [left, operator, right] = [term, apply, binary(level + 1)];
      term = (n) => Number(operator(left(n), right(n)));
    }
    return term;
  };
  const operand = (): Term => {
    if (take('n')) return (n) => n;
    if (take('!')) {
      const negated = operand();
      return (n) => Number(!negated(n));
    }
    if (take('(')) {
      const inner = conditional();
      return take(')') ? inner : unexpected();
    }
    const number = /^\d/.test(tokens.at(-1) ?? '') ? Number(tokens.pop()) : unexpected();
    return () => number;
  };

  const term = conditional();
  return tokens.length ? unexpected() : term;
}
