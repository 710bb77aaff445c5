import type { Frame, Page } from '@playwright/test';
import { fromThrown, headline } from '../../model/error';
import type { FindingOnPage } from '../finding';
import type { Inspector } from '../inspector';
import { ask, BadSelector } from './ask';
import type { Look, Looks } from './browser/follow';
import type { Decisions } from './decisions';
import { inOwnFrames } from './frames';
import { addFacts, readOptionsOf } from './facts';
import { takePicture } from './picture';
import { mayAwaitBundle } from './requests';
import { type Language, ShownDocument } from './shown-document';
import { unlessStalled } from './stalls';
import { hasSwitched, withoutSignsOfSwitch } from './switching';
import type { PageTexts } from './texts';
import { problems, Visits } from './visits';

/** What a followed page needs of its attempt. */
export interface Surroundings {
  decisions: Decisions;
  /** The language of this moment. Throws if its bundles cannot be read. */
  language(): Language;
  isClosed(page: Page): boolean;
  hasOpenDialog(page: Page): boolean;
}

interface LookOptions {
  /** The page is to be read once more as the first event of an action arrives. */
  awaitsInput?: boolean;
  /** An action has ended since the last look, on these documents. */
  actedOn?: ShownDocument[];
}

interface Answer extends Looks {
  frame: Frame;
}

/** The documents of one tab, and what the looks at them have found. Only one look may be under way at a time. */
export class FollowedPage {
  readonly visits = new Visits();
  /** The test has switched its language, and the page may still be in this one. */
  earlierLanguage?: Language;
  /** The last look has not reached the page. */
  hasFailed = false;
  /** The last look has run out of time. */
  isSilent = false;
  /** The last texts of each frame that were still in an earlier language. */
  private readonly unswitched = new Map<Frame, PageTexts>();
  private readonly locales = new Set<string>();
  private readonly documents = new Map<Frame, ShownDocument>();
  /** The frames that the last look has read. A hidden frame keeps its document. */
  private frames: Frame[] = [];

  constructor(
    readonly page: Page,
    private readonly surroundings: Surroundings,
  ) {}

  get shown(): ShownDocument[] {
    return this.frames.map((frame) => this.documents.get(frame)!);
  }

  /** Reads what has changed. Tells whether an action's first event has arrived since the last look. */
  async look({ awaitsInput, actedOn }: LookOptions = {}): Promise<boolean> {
    const language = this.surroundings.language();
    const answers = await this.read(language, awaitsInput);
    const hasInput = !!answers?.some(({ atInput }) => atInput);
    for (const answer of answers ?? []) if (answer.atInput) this.take(answer, answer.atInput, language, true);
    if (hasInput) this.noteMoment();
    else if (actedOn) {
      this.noteMoment(this.shown.filter((document) => actedOn.includes(document)));
      for (const document of actedOn) document.wasLeftByAction();
    }
    this.hasFailed = !answers;
    if (!answers) return false;

    const main = this.documents.get(this.page.mainFrame());
    if (main && main.id !== answers[0]?.now.documentId) this.leaveDocuments();
    const frames = answers.map(({ frame }) => frame);
    const hidden = this.frames.filter((frame) => !frames.includes(frame));
    for (const frame of hidden) this.surroundings.decisions.noteMoment(this.documents.get(frame)!);
    this.frames = frames;
    for (const answer of answers) this.take(answer, answer.now, language, false);
    this.accountForVisit();
    await this.checkRequests();
    return hasInput;
  }

  /** What the last look found was there when the test acted on the page or left it. */
  noteMoment(documents = this.shown): void {
    for (const document of documents) this.surroundings.decisions.noteMoment(document, true);
    if (documents.length) this.noteExemption();
  }

  noteExemption(): void {
    const looks = this.shown.map(({ lastLook }) => lastLook!);
    if (looks.some(({ hasExemptText }) => hasExemptText) && !this.hasJudgedText)
      this.visits.usedWhileExempt(looks[0]!.documentId, looks[0]!.texts.url);
  }

  get hasJudgedText(): boolean {
    return this.shown.some(({ lastLook }) => lastLook!.hasJudgedText);
  }

  /** The documents have gone, by an action or by themselves. The last look is all that is known of them. */
  leaveDocuments(): void {
    for (const document of this.shown) this.surroundings.decisions.noteMoment(document);
    this.documents.clear();
    this.frames = [];
  }

  /** A finding stands without its picture, so this does not reject. */
  async takePictures(isWanted: (finding: FindingOnPage) => boolean, isBeingLeft: boolean): Promise<void> {
    const { decisions } = this.surroundings;
    for (const frame of this.frames) {
      const document = this.documents.get(frame);
      const due = [...(document?.findings.values() ?? [])].filter(
        (one) => isWanted(one) && decisions.needsPicture(one),
      );
      if (!due.length || this.hasFailed || this.surroundings.hasOpenDialog(this.page)) continue;
      const picture = await takePicture(frame, due, isBeingLeft).catch(() => undefined);
      if (picture) decisions.addPicture(document!.language, picture);
    }
  }

  /** Undefined if the page could not be read, and empty if it is not to be. */
  private async read({ inspector }: Language, awaitsInput?: boolean): Promise<Answer[] | undefined> {
    const { page, surroundings, visits } = this;
    const url = page.url();
    if (surroundings.isClosed(page)) return undefined;
    if (inspector.ignoresPage(url) || url.startsWith('chrome-error:')) return [];
    const hasOpenDialog = (): boolean => surroundings.hasOpenDialog(page);
    const readAll = async (): Promise<Answer[]> => {
      const answers = await inOwnFrames(page, readOptionsOf(inspector), async (frame) => {
        const read = (): Promise<Answer> => this.readFrame(frame, inspector, awaitsInput);
        return frame.parentFrame() ? unlessStalled(frame, hasOpenDialog, read) : read();
      });
      return answers.filter((answer) => answer !== undefined);
    };
    // A navigation may take an inner frame away in mid-call.
    const readOrRetry = (): Promise<Answer[]> =>
      readAll().catch((error: Error) => (isTimeout(error) ? Promise.reject(error) : readAll()));
    try {
      const answers = await unlessStalled(page.mainFrame(), hasOpenDialog, readOrRetry);
      if (!answers && hasOpenDialog() && !visits.hasAnswered(url)) visits.failed(url, problems.dialog);
      this.isSilent = false;
      return answers && inspector.ignoresPage(answers[0]!.now.texts.url) ? [] : answers;
    } catch (thrown) {
      if (thrown instanceof BadSelector) throw thrown;
      this.isSilent = isTimeout(thrown);
      const problem = this.isSilent ? problems.silent : problems.failed(headline(fromThrown(thrown)));
      if (!surroundings.isClosed(page)) visits.failed(url, problem);
      return undefined;
    }
  }

  private async readFrame(frame: Frame, current: Inspector, awaitsInput?: boolean): Promise<Answer> {
    const document = this.documents.get(frame);
    const inspector = (document?.language ?? this.earlierLanguage)?.inspector ?? current;
    const readsAll = inspector.locale !== current.locale;
    const request = { ...readOptionsOf(inspector), earlier: [], ...document?.request, awaitsInput, readsAll };
    const { atInput, now } = await ask(frame, 'look', request);
    for (const { texts } of atInput ? [atInput, now] : [now]) await addFacts(frame, texts, inspector);
    return { frame, atInput, now };
  }

  private take({ frame }: Answer, look: Look, current: Language, isAtInput: boolean): void {
    const { decisions } = this.surroundings;
    let document = this.documents.get(frame);
    if (document?.id !== look.documentId) {
      if (document) decisions.noteMoment(document);
      this.documents.set(frame, (document = new ShownDocument(look.documentId, this.earlierLanguage ?? current)));
    }
    const { inspector, recorder } = document.language;
    let inspection = inspector.inspect(look.texts);
    if (inspector.locale === current.inspector.locale) {
      if (look.hasJudgedText) this.locales.add(inspector.locale);
    } else {
      const inCurrent = current.inspector.inspect(look.texts);
      if (!isAtInput && hasSwitched(document, inspection, inCurrent))
        return void this.judgeAnewIn(current, frame, look);
      if (!isAtInput && look.hasJudgedText) this.unswitched.set(frame, look.texts);
      inspection = withoutSignsOfSwitch(inspection, inCurrent);
    }
    if (look.texts.pieces.length) recorder.seen(inspection);
    decisions.addMended(document.update(look, inspection));
    const known = inspection.findings.filter((finding) => decisions.isKnown(finding));
    decisions.count(document.language, known);
  }

  /** Which texts are foreign depends on the language, so the next look reads all of the document. */
  private judgeAnewIn(language: Language, frame: Frame, look: Look): void {
    const document = new ShownDocument(look.documentId, language);
    document.lastLook = { ...look, id: '', hasJudgedText: false, hasExemptText: false };
    this.documents.set(frame, document);
  }

  get hasUnreadDocument(): boolean {
    return this.shown.some(({ lastLook }) => !lastLook!.id);
  }

  hasBeenIn({ inspector }: Language): boolean {
    return this.locales.has(inspector.locale);
  }

  /** The page has not shown the language that the test has switched to, and is now judged by it all the same. */
  insistOn(language: Language): void {
    const { inspector, recorder } = language;
    const isStillShown = (texts: PageTexts): boolean => this.shown.some(({ lastLook }) => lastLook!.texts === texts);
    for (const texts of this.unswitched.values()) {
      if (isStillShown(texts) && !this.surroundings.isClosed(this.page)) continue;
      const inspection = inspector.inspect(texts);
      recorder.seen(inspection);
      this.surroundings.decisions.count(language, inspection.findings);
    }
    for (const [frame, document] of this.documents)
      if (document.language.inspector.locale !== language.inspector.locale)
        this.judgeAnewIn(language, frame, document.lastLook!);
  }

  private accountForVisit(): void {
    const [main] = this.shown;
    if (!main) return;
    const { inspector, recorder } = main.language;
    this.visits.looked(main.id, main.lastLook!.texts.url, this.hasJudgedText, inspector.locale, recorder);
  }

  /** A page that has no translation yet may be waiting for its bundle. */
  private async checkRequests(): Promise<void> {
    const { decisions } = this.surroundings;
    const early = this.shown.filter(
      ({ isEarly, findings }) => isEarly && [...findings.values()].some((finding) => decisions.isInDoubt(finding)),
    );
    if (!early.length) return;
    const isOpen = await mayAwaitBundle(this.page).catch(() => false);
    for (const document of early) document.hasOpenRequest = isOpen;
  }
}

const isTimeout = (thrown: unknown): boolean => (thrown as Error).name === 'TimeoutError';
