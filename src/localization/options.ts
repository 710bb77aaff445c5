import {
  aName,
  aRegExp,
  aString,
  either,
  isObject,
  listOf,
  oneOf,
  oneOrMany,
  rule,
  shape,
  type Rule,
  type Rules,
} from '../input/rules';
import { aLocale } from '../messages';
import { ruleNames, type LocalizationFault } from '../model/observation';

/**
 * A whole text, a RegExp that is found in a text, all that is inside the elements of a CSS selector, the texts of some
 * keys in any language, or the pages at some addresses.
 */
export type IgnoredText = string | RegExp | { selector: string } | { key: string | RegExp } | { url: string | RegExp };

export type RuleLevel = 'fail' | 'report' | 'off';

/** The options of the audit, which `toBeLocalized` follows too. */
export interface AuditOptions {
  /** Checks the pages that the tests visit. With `'fail'`, a new finding or a page that cannot be read fails the run. */
  audit?: 'report' | 'fail';
  /**
   * The level of each rule. `'*'` stands for the rules that are not named.
   * @example rules: { '*': 'fail', format: 'report' }
   */
  rules?: { [Name in LocalizationFault | '*']?: RuleLevel };
  /** The folders of the application's code and templates, in which the rule `hardCoded` looks for the texts of a page. */
  sources?: string | readonly string[];
  /** A file of accepted findings, to be committed. `npx playwright-testng accept` writes it. */
  baseline?: string;
  /**
   * What no check of a page's language reports.
   * @example ignore: ['Acme', { selector: '.review' }, { key: /^default_status_/ }]
   */
  ignore?: IgnoredText | readonly IgnoredText[];
  /** The languages whose texts are recognized, beside the original and those to fall back to. Default: all. */
  languages?: readonly string[];
}

function oneProperty(rules: Record<string, Rule>): Rule {
  const names = Object.keys(rules).map((name) => `{ ${name} }`);
  const hasOne = (value: unknown): boolean =>
    isObject(value) && Object.values(value).length === 1 && Object.values(value)[0] !== undefined;
  return { ...shape(rules), ...rule(names.join(' or '), hasOne) };
}

const ignoredParts = { selector: aName, key: either(aName, aRegExp) };

/** What a call of `toBeLocalized` can ignore. It names its page itself, so it has no use for `{ url }`. */
export const ignoredTextRule = either(aString, aRegExp, oneProperty(ignoredParts));

export const auditOptionRules: Rules<AuditOptions> = {
  audit: oneOf('report', 'fail'),
  rules: shape(Object.fromEntries([...ruleNames, '*'].map((name) => [name, oneOf('fail', 'report', 'off')]))),
  sources: oneOrMany(aName),
  baseline: aName,
  ignore: oneOrMany(either(aString, aRegExp, oneProperty({ ...ignoredParts, url: either(aName, aRegExp) }))),
  languages: listOf(aLocale),
};
