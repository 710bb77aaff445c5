// Tells the runner what an attempt has seen. A worker tells each thing in full only once.
import { obtain } from '../model/collections';
import type { Finding, Observation, Picture, UnreadPage } from '../model/observation';
import type { FindingOnPage } from './finding';
import { withoutQuery } from './ignore-entries';
import type { Inspection } from './inspector';

export interface RecorderSetup {
  /** Stands for the attempt, which may have several recorders. */
  attempt: object;
  tell: (observation: Observation) => void;
  mask: (text: string) => string;
  isAudited: boolean;
  /** The run asks whether each language takes effect. `toBeLocalized` alone does not. */
  checksLanguage: boolean;
  /** The run accepts every finding, and writes it into the baseline. */
  isUpdating: boolean;
  /** True for the first worker of the run that asks with this name. */
  isFirstInRun: (name: string) => boolean;
}

/** By locale: what this worker has told. */
const toldByWorker = new Map<string, Set<string>>();
/** The ids of the findings that each attempt has met. */
const metByAttempt = new WeakMap<object, Set<string>>();

/** Whether a page in this worker has shown that a locale takes effect. */
export function hasSeenLanguage(locale: string): boolean {
  return toldByWorker.get(locale)?.has('showsLocale') ?? false;
}

/** The record of one attempt in one locale. */
export class Recorder {
  private readonly told: Set<string>;

  constructor(
    readonly locale: string,
    private readonly setup: RecorderSetup,
  ) {
    this.told = obtain(toldByWorker, locale, () => new Set());
  }

  get hasSeenLanguage(): boolean {
    return hasSeenLanguage(this.locale);
  }

  /** Records in which language a page was, and how much of it was checked. */
  seen(inspection: Inspection): void {
    const { translatedKeys, showsInstead } = inspection;
    if (translatedKeys.size && this.isNews('showsLocale')) this.tell({ showsLocale: true });
    if (
      showsInstead &&
      this.setup.checksLanguage &&
      !this.hasSeenLanguage &&
      this.isNews(`showsInstead ${showsInstead.locale}`)
    )
      this.tell({ showsInstead });
    this.coverage(inspection);
  }

  /** Records by which rules a page was checked, and which messages it had. */
  coverage({ rules, seen, keys }: Inspection): void {
    if (!rules.length) return;
    if (this.isNews(`rules ${rules.join()}`)) {
      this.tell({ rules, total: [...keys.values()].reduce((sum, { size }) => sum + size, 0) });
    }
    if (this.setup.isAudited && this.isNews('keys') && this.setup.isFirstInRun(`keys ${this.locale}`)) {
      this.tell({ keys: Object.fromEntries([...keys].map(([bundle, names]) => [bundle, [...names]])) });
    }
    const news = seen.filter((key) => this.isNews(`seen ${key}`));
    if (news.length) this.tell({ seen: news });
  }

  /** Records findings that have stayed on their page. */
  findings(findings: FindingOnPage[]): void {
    this.tellFindings('findings', findings);
  }

  /** Records findings that the config's own options would not have brought about. */
  findingsOfCall(findings: FindingOnPage[]): void {
    this.tellFindings('findingsOfCall', findings);
  }

  picture(picture: Picture): void {
    this.tell({ picture });
  }

  pageRead(): void {
    if (this.setup.isAudited) this.tell({ pages: 1 });
  }

  pageUnread({ url, reason, fix }: UnreadPage): void {
    const { isAudited, mask } = this.setup;
    if (isAudited) this.tell({ unread: { url: mask(withoutQuery(url)).slice(0, 200), reason: mask(reason), fix } });
  }

  private tellFindings(list: 'findings' | 'findingsOfCall', findings: FindingOnPage[]): void {
    const metSoFar = obtain(metByAttempt, this.setup.attempt, () => new Set());
    const met = findings.map(({ id }) => id).filter((id) => isAdded(metSoFar, id));
    const news = findings.filter(({ id }) => this.isNews(`${list} ${id}`)).map((one) => this.stored(one));
    if (met.length || news.length) this.tell({ met, [list]: news });
  }

  /** A finding without what only its page needs. */
  private stored({ spots, ...finding }: FindingOnPage): Finding & { mayBeLoading: undefined } {
    const attribute = spots[0]?.attribute;
    return {
      ...finding,
      mayBeLoading: undefined,
      description: finding.description + (attribute ? ` It is an element's ${attribute}.` : ''),
      accepted: finding.accepted || this.setup.isUpdating,
    };
  }

  private isNews(fact: string): boolean {
    return isAdded(this.told, fact);
  }

  private tell(observation: Omit<Observation, 'locale'>): void {
    this.setup.tell({ locale: this.locale, ...observation });
  }
}

function isAdded(set: Set<string>, item: string): boolean {
  return set.size < set.add(item).size;
}
