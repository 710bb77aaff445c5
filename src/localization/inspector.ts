// From the texts of a page to its findings: recognize each text, ask each rule, and leave out what is ignored.
import { catalogOf } from '../messages/api/messages';
import { quote } from '../messages/base/quote';
import type { Messages } from '../messages/base/types';
import type { Entry } from '../messages/bundles/bundle';
import { compareText, groupBy, toArray } from '../model/collections';
import { ruleNames, type ForeignText, type LocalizationFault } from '../model/observation';
import { createFinding, type FindingContext, type FindingOnPage } from './finding';
import { ignoredSelectors, ignoresPage, ignoresText } from './ignore';
import type { AuditOptions, IgnoredText, RuleLevel } from './options';
import type { PageTexts, Piece, Spot } from './page/texts';
import { languageOf } from './recognize/languages';
import { PageLanguage } from './recognize/page-language';
import { bareKey, qualifiedKey } from './recognize/bundle-files';
import type { RecognizedText } from './recognize/splitter';
import { rules } from './rules';
import type { Problem, RuleContext } from './rules/rule';

/** What a call of `toBeLocalized` adds to the config. */
export type CallOptions = RuleContext['call'] & { ignore?: IgnoredText[] };

export interface InspectorSetup extends Omit<FindingContext, 'language'> {
  options: Pick<AuditOptions, 'rules' | 'ignore' | 'languages'> & { writtenIn?: string };
  call?: CallOptions;
  sources?: RuleContext['sources'];
  /** Is told of the files and messages that the inspection must do without. */
  warn: (message: string) => void;
}

export interface Inspection {
  /** Sorted by text. A text has one finding for each rule, however often the page has it. */
  findings: FindingOnPage[];
  /** The rules that were asked. */
  rules: LocalizationFault[];
  /** The messages that were on the page, translated or not, as `bundle:key`. */
  seen: string[];
  /** All keys of the locale, by their bundle's name. */
  keys: Map<string, Set<string>>;
  /** The keys of the messages that show the page to be in this locale, since no other language has their text. */
  translatedKeys: Set<string>;
  showsInstead?: ForeignText;
}

/** Finds what is not localized on the pages of one locale. */
export class Inspector {
  readonly locale: string;
  /** The language that the developers write in. */
  readonly originalLocale: string;
  /** The CSS selectors of the elements that are ignored. */
  readonly selectors: string[];
  private readonly language: PageLanguage;
  private readonly ignore: IgnoredText[];
  private readonly context: Omit<RuleContext, 'page'>;
  private readonly recognize: (pieces: Piece[]) => RecognizedText[];

  /** Throws if the bundles cannot be read. */
  constructor(
    messages: Messages,
    private readonly setup: InspectorSetup,
  ) {
    const { options, call = {}, sources, warn } = setup;
    const language = (this.language = PageLanguage.of(catalogOf(messages)));
    this.locale = language.locale;
    this.originalLocale = language.originalLocale;
    this.ignore = [...toArray<IgnoredText>(options.ignore), ...(call.ignore ?? [])];
    this.selectors = ignoredSelectors(this.ignore);
    this.context = { locale: this.locale, originalLocale: language.originalLocale, language, sources, call };
    this.recognize = language.recognizerOfPages({ markup: call.markup, languages: options.languages, warn });
    if (language.lexicon.unrecognized.length) warn(describeUnrecognized(language.lexicon.unrecognized));
  }

  isOn(name: LocalizationFault): boolean {
    return this.levelOf(name) !== 'off';
  }

  ignoresPage(url: string): boolean {
    return ignoresPage(this.ignore, url);
  }

  /** What the original language shows in place of a right translation. */
  originalOf(text: string): string | undefined {
    return this.language.originalOf(text);
  }

  inspect(page: PageTexts): Inspection {
    const { lexicon, keys } = this.language;
    const texts = this.recognize(page.pieces);
    const distinct = [...groupBy(texts, identityOf).values()];
    const firsts = distinct.map(([first]) => first!);
    const counted = distinct.filter(([first]) => !this.leavesOut(first!));
    const names = ruleNames.filter((name) => this.isOn(name));
    const findings = names.flatMap((name) => this.findingsBy(name, counted, page));
    const shown = firsts.flatMap(({ entry, entries = [] }) =>
      entry ? [entry, ...entries, ...lexicon.withTextOf(entry)] : [],
    );
    const translated = firsts.flatMap(({ match }) =>
      match?.own && lexicon.isOnlyOwn(match) ? [match.entry, ...lexicon.withTextOf(match.entry)] : [],
    );
    return {
      findings: findings.sort((a, b) => compareText(a.text, b.text)),
      rules: names,
      seen: [...new Set(shown.map(qualifiedKey))],
      keys,
      translatedKeys: new Set(translated.map((entry) => this.language.keyOf(entry))),
      showsInstead: this.foreignTextAmong(counted, page),
    };
  }

  private levelOf(name: LocalizationFault): RuleLevel {
    const { options, call } = this.setup;
    if (name === 'hardCoded' && call?.hardCoded !== undefined) return call.hardCoded ? 'fail' : 'off';
    if (rules[name].canCheck?.(this.context) === false) return 'off';
    return options.rules?.[name] ?? options.rules?.['*'] ?? rules[name].defaultLevel;
  }

  private leavesOut(text: Partial<RecognizedText> & { text: string }): boolean {
    return ignoresText(this.ignore, text, this.language.lexicon) || this.language.isEndonym(text.text);
  }

  /** Each group has the occurrences of one text. */
  private findingsBy(fault: LocalizationFault, groups: RecognizedText[][], page: PageTexts): FindingOnPage[] {
    const [rule, context] = [rules[fault], { ...this.context, page }];
    const inTexts = groups.flatMap((group) => {
      const problem = rule.inText?.(group[0]!, context);
      return problem ? { ...problem, text: group[0]!.text, spots: group.map(spotOf) } : [];
    });
    const onPage = rule.onPage?.(groups.flat(), context).filter((problem) => !this.leavesOut(problem)) ?? [];
    const level = this.levelOf(fault) === 'fail' ? 'fail' : 'report';
    const byText = groupBy<Problem & { text: string; spots: Spot[] }, string>(
      [...inTexts, ...onPage],
      ({ text }) => text,
    );
    return [...byText].map(([text, problems]) => {
      const spots = problems.flatMap((problem) => problem.spots);
      return createFinding({ fault, level, text, url: page.url }, problems[0]!, spots, {
        ...this.setup,
        language: this.language,
      });
    });
  }

  /**
   * A message that the page shows in another language although it has a translation. One that the baseline accepts
   * counts only with `writtenIn`, under which the tests pass on the original's pages too.
   */
  private foreignTextAmong(groups: RecognizedText[][], page: PageTexts): ForeignText | undefined {
    const { lexicon } = this.language;
    const foreign = groups.filter(([first]) => first!.shownAs === 'foreign' && lexicon.isTranslated(first!.entry!));
    for (const group of foreign) {
      const [finding] = this.findingsBy('untranslated', [group], page);
      if (finding && (this.setup.options.writtenIn || (!finding.accepted && this.isOn('untranslated')))) {
        return { locale: languageOf(group[0]!.entry!), text: finding.text };
      }
    }
    return undefined;
  }
}

/** Equal for the texts that rules and `ignore` cannot tell apart. */
function identityOf({ text, whole = '', control = false, attribute = '' }: RecognizedText): string {
  return `${control} ${attribute} ${text}\0${whole}`;
}

function spotOf({ element, attribute }: Spot): Spot {
  return { element, attribute };
}

function describeUnrecognized(entries: Entry[]): string {
  const keys = [...new Set(entries.map(bareKey))];
  return (
    `toBeLocalized() cannot recognize ${keys.length === 1 ? '1 message' : `${keys.length} messages`}, such as ` +
    `${quote(keys[0]!)}: the "syntax" function gives no text for them with open arguments, nor with numbers.`
  );
}
