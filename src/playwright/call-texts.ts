// Where the texts stand in the parameters of a call to the browser, and which calls read or type one.
import { isTextAttribute } from './css-texts';
import type { Call } from './intercepted-calls';
import { replaceInSelector, untranslatedTexts } from './selector-texts';
import type { Replace, TextQuery } from './text-query';
import { unsupported } from './unsupported';

interface ExpectedText {
  string?: string;
  regexSource?: string;
  regexFlags?: string;
  matchSubstring?: boolean;
  ignoreCase?: boolean;
  normalizeWhiteSpace?: boolean;
}

interface Params {
  selector?: string;
  source?: string;
  target?: string;
  locator?: { selector: string };
  mask?: { selector: string }[];
  state?: string;
  expression?: string;
  expressionArg?: string;
  expectedText?: ExpectedText[];
  expectedNumber?: number;
  expectedValue?: { value?: { s?: string } };
  useInnerText?: boolean;
  isNot?: boolean;
  value?: unknown;
  text?: unknown;
}

const ON_TEXT = /^to\.(have|contain)\.text(\.array)?$/;
const ON_NAME = /^to\.have\.(title|accessible\..*)$/;
const ON_NO_MESSAGE = /^to\.(have|contain)\.(class(\.array)?|css|id|role|url|values?|attribute\.value)$/;

/** The call does not tell whether the snapshot is inline or from a file. */
export function isAriaSnapshot({ params }: Call): boolean {
  return params.expression === 'to.match.aria';
}

/** Whether a call tells the test what a selector finds, without saying what the test hopes for. */
export function reportsElements({ target, method }: Call): boolean {
  return target._type === 'Frame' && /^(isVisible|isHidden|queryCount|querySelector(All)?)$/.test(method);
}

export function receivedTexts(received: unknown): string[] {
  return strings(received as Serialized);
}

/** Whether the test passes if the call's selector finds nothing. */
export function wantsNoElement({ method, params }: Call): boolean {
  const { state, expression = '', expectedNumber, isNot = false } = params as Params;
  if (method !== 'expect') return method === 'isHidden' || state === 'hidden' || state === 'detached';
  if (/^to\.be\.(hidden|detached)$/.test(expression) || expectedNumber === 0) return !isNot;
  return isNot && /^to\.be\.(visible|attached|in\.viewport)$/.test(expression);
}

/** A copy of the parameters, in which each selector has been through `map`. */
export function mapSelectors({ method, params }: Call, map: (selector: string) => string): Call['params'] {
  const { selector, source, target, locator, mask } = params as Params;
  const inner = <Holder extends { selector: string }>(one: Holder): Holder => ({ ...one, selector: map(one.selector) });
  return {
    ...params,
    ...(typeof selector === 'string' && { selector: map(selector) }),
    ...(method === 'dragAndDrop' && { source: map(source!), target: map(target!) }),
    ...(locator?.selector && { locator: inner(locator) }),
    ...(mask && { mask: mask.map(inner) }),
  };
}

/** The parameters in which an assertion's expected texts are replaced. */
export function replaceExpected({ method, params }: Call, replace: Replace): Params {
  if (method !== 'expect') return {};
  const {
    expression = '',
    expressionArg = '',
    expectedText,
    expectedValue,
    useInnerText,
    isNot = false,
  } = params as Params;
  if (expression === 'to.match.aria') {
    const snapshot = expectedValue?.value?.s;
    if (snapshot === undefined) throw unsupported('localization.writtenIn cannot read an ARIA snapshot');
    const { replaceInAriaSnapshot } = require('./aria-texts') as typeof import('./aria-texts');
    return { expectedValue: { ...expectedValue, value: { s: replaceInAriaSnapshot(snapshot, replace, isNot) } } };
  }
  const isAttribute = expression === 'to.have.attribute.value' && isTextAttribute(expressionArg);
  if (!isAttribute && !ON_TEXT.test(expression) && !ON_NAME.test(expression)) {
    if (!expectedText || ON_NO_MESSAGE.test(expression)) return {};
  } else if (expectedText) {
    const contents = useInnerText ? 'innerText' : 'contents';
    const target = isAttribute ? 'attribute' : ON_TEXT.test(expression) ? contents : 'name';
    const replaced = expectedText.map((expected): ExpectedText => {
      const { regExp } = replace({ ...queryOf(expected), target, negated: isNot }) ?? {};
      return regExp ? { regexSource: regExp.source, regexFlags: regExp.flags } : expected;
    });
    return { expectedText: replaced };
  }
  throw unsupported(`localization.writtenIn cannot translate the assertion "${expression}"`);
}

function queryOf(expected: ExpectedText): Pick<TextQuery, 'text' | 'part' | 'ignoreCase'> {
  const { string = '', regexSource, regexFlags = '', matchSubstring, ignoreCase } = expected;
  const flags = regexFlags.replace('i', '') + ((ignoreCase ?? regexFlags.includes('i')) ? 'i' : '');
  const text = regexSource ? new RegExp(regexSource, flags) : string;
  return { text, part: matchSubstring ? 'any' : 'whole', ignoreCase: ignoreCase === true };
}

/** The texts that a call asks for, and those that are never replaced. */
export function textsOf(call: Call): { queries: TextQuery[]; untranslated: string[] } {
  const [queries, untranslated]: [TextQuery[], string[]] = [[], []];
  const note: Replace = (query) => void queries.push(query);
  mapSelectors(call, (selector) => {
    untranslated.push(...untranslatedTexts(selector));
    return replaceInSelector(selector, note, wantsNoElement(call));
  });
  replaceExpected(call, note);
  return { queries, untranslated };
}

type Serialized = string | { s?: string; a?: Serialized[] } | undefined;

function strings(value: Serialized): string[] {
  return typeof value === 'string' ? [value] : (value?.a?.flatMap(strings) ?? (value?.s ? [value.s] : []));
}

/** Whether a failed assertion on a list has received each text that it expected. `params` are those that were sent. */
export function isInOtherOrder(params: Call['params'], received: unknown): boolean {
  const { expression, expectedText = [], isNot } = params as Params;
  const texts = strings(received as Serialized);
  if (isNot || (expression === 'to.have.text.array' && texts.length !== expectedText.length)) return false;
  const isReceived = ({ string = '', regexSource, regexFlags }: ExpectedText): boolean =>
    texts.some((text) => (regexSource ? new RegExp(regexSource, regexFlags).test(text) : text.includes(string)));
  return expectedText.length > 1 && expectedText.every(isReceived);
}

/** Whether a call may have failed because its texts found more than they were meant to. */
export function mayHaveFoundMore({ params }: Call, failure: string): boolean {
  const { expression = '' } = params as Params;
  return failure.includes('strict mode violation') || expression === 'to.have.count';
}

const READING = /^(textContent|innerText|getAttribute|inputValue|title|evaluateExpression|evalOnSelector(All)?)$/;

/** The texts that a call has typed into the page or read out of it. */
export function valuesOf({ method, params }: Call, result: unknown): string[] {
  const { value, text } = params as Params;
  if (/^(fill|type|keyboardType|keyboardInsertText)$/.test(method)) return strings((value ?? text) as Serialized);
  return READING.test(method) ? strings((result as { value?: Serialized } | undefined)?.value) : [];
}
