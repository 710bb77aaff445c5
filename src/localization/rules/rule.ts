import type { Place } from '../../messages/base/errors';
import type { Entry } from '../../messages/bundles/bundle';
import type { Markup } from '../../messages/markup/readings';
import type { Finding } from '../../model/observation';
import type { PageTexts, Spot } from '../page/texts';
import type { PageLanguage } from '../recognize/page-language';
import type { RecognizedText } from '../recognize/splitter';
import type { SourceIndex } from '../sources/source-index';

/** One kind of fault. A rule is pure, and what it says of a text does not depend on the page's other texts. */
export interface Rule {
  /** Begins the description of each finding. */
  title: string;
  defaultLevel: 'fail' | 'report';
  /** Whether the rule has what it needs to find anything. Default: it has. */
  canCheck?(context: Omit<RuleContext, 'page'>): boolean;
  /** Is asked about each text of a page. */
  inText?(text: RecognizedText, context: RuleContext): Problem | undefined;
  /** Is asked once for each look at a page, for faults that the page's own facts show. */
  onPage?(texts: RecognizedText[], context: RuleContext): (Problem & { text: string; spots: Spot[] })[];
}

export interface RuleContext {
  page: PageTexts;
  locale: string;
  originalLocale: string;
  language: PageLanguage;
  /** With the `sources` option. */
  sources?: () => SourceIndex;
  /** The options of a call of `toBeLocalized`. */
  call: { markup?: Markup; hardCoded?: boolean };
}

/** What a rule says about a text. The inspector makes a finding of it. */
export interface Problem extends Pick<Finding, 'detail' | 'stableText'> {
  /** What is wrong, unless the rule's title and the text say it all. */
  explanation?: string;
  /** Who can mend it. The words "in <file>" follow, if there is a file to edit. */
  advice: string;
  fileToEdit?: string;
  /** The message at fault. The baseline then has its key in place of the text. */
  entry?: Entry;
  /** Where the text is stored. Default: the place of `entry`. */
  place?: Place;
  /** Other messages that the text may be. The baseline accepts the finding under the key of any of them. */
  orEntries?: Entry[];
  /** Other messages that have the same fault and the same text. The baseline needs the key of each of them. */
  andEntries?: Entry[];
  /** No bundle that is still loading can mend it. */
  isLasting?: boolean;
}
