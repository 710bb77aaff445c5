import type { Picture } from '../../model/observation';
import type { Store } from '../../model/store';
import type { FindingOnPage } from '../finding';
import type { Language, Moment, ShownDocument } from './shown-document';

/** What this worker knows of the run, by the ids of findings. The store has the first two for the other workers. */
const known = { counted: new Set<string>(), pictured: new Set<string>(), mended: new Set<string>() };

/**
 * Decides which of the findings that an attempt has seen count. One that a bundle could still mend is decided when the
 * attempt ends, so that no action has to wait for it.
 */
export class Decisions {
  private readonly moments: Moment[] = [];
  private readonly mended = new Set<string>();
  /** The pictures of findings that do not count yet. */
  private readonly pictures = new Map<string, Picture>();

  constructor(private readonly store: Store) {}

  /** The baseline or another test has shown that the finding is more than a passing state. */
  isKnown({ id, accepted }: FindingOnPage): boolean {
    return accepted || this.has('counted', id);
  }

  isInDoubt(finding: FindingOnPage): boolean {
    return finding.mayBeLoading && !this.isKnown(finding);
  }

  needsPicture({ id }: FindingOnPage): boolean {
    return !this.pictures.has(id) && !this.has('pictured', id);
  }

  /** Some page of this worker has shown the finding only while it was loading. */
  wasEverMended({ id }: FindingOnPage): boolean {
    return known.mended.has(id);
  }

  addMended(ids: string[]): void {
    for (const id of ids) for (const set of [this.mended, known.mended]) set.add(id);
  }

  addPicture(language: Language, picture: Picture): void {
    const ids = Object.keys(picture.boxes);
    for (const id of ids) this.pictures.set(id, picture);
    this.recordPictures(
      language,
      ids.filter((id) => this.has('counted', id)),
    );
  }

  /** The test has acted on the document or left it, or the document has gone by itself. */
  noteMoment(document: ShownDocument, isByTest = false): void {
    const doubtful = this.countCertain(document);
    if (doubtful.length) this.moments.push(document.noteMoment(doubtful, isByTest));
  }

  /** Returns the document's other findings. */
  countCertain({ findings, language }: ShownDocument): FindingOnPage[] {
    const doubtful = new Set([...findings.values()].filter((finding) => this.isInDoubt(finding)));
    this.count(
      language,
      [...findings.values()].filter((finding) => !doubtful.has(finding)),
    );
    return [...doubtful];
  }

  count(language: Language, findings: FindingOnPage[]): void {
    if (!findings.length) return;
    language.recorder.findings(findings);
    const ids = findings.map(({ id }) => id);
    for (const id of ids) this.add('counted', id);
    this.recordPictures(language, ids);
  }

  /**
   * Returns the addresses of the pages that the test has left while they seemed to be loading. Nobody knows whether
   * their translations would have come.
   */
  conclude(): string[] {
    const seemedToLoad = ({ isEarly, hadOpenRequest, findings }: Moment): boolean =>
      isEarly && (hadOpenRequest || findings.some(({ id }) => this.mended.has(id)));
    const moments = this.moments.splice(0).filter(({ wasMended }) => !wasMended);
    for (const moment of moments) if (!seemedToLoad(moment)) this.count(moment.language, moment.findings);
    const undecided = moments.filter(({ findings }) => findings.some((finding) => this.isInDoubt(finding)));
    return [...new Set(undecided.filter(({ isByTest }) => isByTest).map(({ url }) => url))];
  }

  private recordPictures({ recorder }: Language, ids: string[]): void {
    for (const id of ids) {
      const picture = this.pictures.get(id);
      if (!picture || this.has('pictured', id)) continue;
      recorder.picture(picture);
      for (const shown of Object.keys(picture.boxes)) this.add('pictured', shown);
    }
  }

  private has(topic: 'counted' | 'pictured', id: string): boolean {
    if (!known[topic].has(id) && this.store.get(`findings-${topic}`, id)) known[topic].add(id);
    return known[topic].has(id);
  }

  private add(topic: 'counted' | 'pictured', id: string): void {
    if (!this.has(topic, id)) this.store.set(`findings-${topic}`, id, true);
    known[topic].add(id);
  }
}
