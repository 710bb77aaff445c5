import type { FindingOnPage } from '../finding';
import type { Inspection, Inspector } from '../inspector';
import type { Recorder } from '../recorder';
import type { Look, LookRequest } from './browser/follow';
import type { Piece } from './texts';

/** What judges pages in one locale, and what tells the runner of them. */
export interface Language {
  inspector: Inspector;
  recorder: Recorder;
}

/** The findings that were on a document when the test acted on it or left it, and that a bundle might still mend. */
export interface Moment {
  language: Language;
  findings: FindingOnPage[];
  url: string;
  /** The document had just opened, and had shown no translation yet. */
  isEarly: boolean;
  hadOpenRequest: boolean;
  /** Otherwise the document went away by itself. */
  isByTest: boolean;
  /** The document has mended one of the findings since, so it was still waiting for its texts. */
  wasMended: boolean;
}

/** A finding is followed by so many of its elements, however many rows of a table have it. */
const mostSpots = 50;
/** How long after the first look a document may still be waiting for its bundle. */
const longestLoad = 3000;

/** Follows the findings of one document from look to look. */
export class ShownDocument {
  /** The findings that the last look left on the page, by id. */
  readonly findings = new Map<string, FindingOnPage>();
  lastLook?: Look;
  /** The page had an open request at the last look that asked. */
  hasOpenRequest = false;
  /** The messages that it has ever shown rightly. */
  readonly translatedKeys = new Set<string>();
  private readonly firstSeen = performance.now();
  private readonly moments: Moment[] = [];

  constructor(
    readonly id: string,
    public language: Language,
  ) {}

  get isEarly(): boolean {
    return !this.translatedKeys.size && performance.now() - this.firstSeen < longestLoad;
  }

  /** What the next look must tell of. A box can change its size with no change to the DOM. */
  get request(): Pick<LookRequest, 'since' | 'earlier' | 'again'> {
    const all = [...this.findings.values()];
    const again = elementsOf(all.filter(({ fault }) => fault === 'clipped'));
    return { since: this.lastLook?.id, earlier: elementsOf(all), again };
  }

  /** Returns the ids of the findings that the page has mended. */
  update(look: Look, inspection: Inspection): string[] {
    const gone = new Set([...look.gone, ...look.reread]);
    const found = new Map(inspection.findings.map((finding) => [finding.id, finding]));
    const mended: string[] = [];
    for (const [id, finding] of this.findings) {
      const spots = [...finding.spots.filter(({ element }) => !gone.has(element)), ...(found.get(id)?.spots ?? [])];
      if (spots.length) found.set(id, { ...finding, spots });
      else if (finding.mayBeLoading && this.isMended(finding, look, inspection)) mended.push(id);
    }
    this.findings.clear();
    for (const [id, finding] of found) this.findings.set(id, { ...finding, spots: finding.spots.slice(0, mostSpots) });

    for (const moment of this.moments) moment.wasMended ||= moment.findings.some(({ id }) => mended.includes(id));
    for (const key of inspection.translatedKeys) this.translatedKeys.add(key);
    this.lastLook = look;
    return mended;
  }

  noteMoment(findings: FindingOnPage[], isByTest: boolean): Moment {
    const { language, isEarly, hasOpenRequest: hadOpenRequest, lastLook } = this;
    const moment = {
      language,
      findings,
      url: lastLook!.texts.url,
      isEarly,
      hadOpenRequest,
      isByTest,
      wasMended: false,
    };
    this.moments.push(moment);
    return moment;
  }

  /** It has turned out that an action took the document away. */
  wasLeftByAction(): void {
    for (const moment of this.moments) moment.isByTest = true;
  }

  /**
   * The message is now right where it was wrong, or anywhere among the document's first translations. That it is right
   * in the next dialog says nothing about the last one.
   */
  private isMended({ key, fault, spots }: FindingOnPage, look: Look, { translatedKeys }: Inspection): boolean {
    const isRewritten = spots.some(
      ({ element }) => look.reread.includes(element) && hasText(look.texts.pieces, element),
    );
    if (key === undefined) return isRewritten && (fault === 'placeholder' || fault === 'direction');
    return translatedKeys.has(key) && (isRewritten || !this.translatedKeys.size);
  }
}

function elementsOf(findings: FindingOnPage[]): number[] {
  return [...new Set(findings.flatMap(({ spots }) => spots.map(({ element }) => element)))];
}

function hasText(pieces: Piece[], element: number): boolean {
  return pieces.some((piece) => piece.element === element || hasText(piece.pieces ?? [], element));
}
