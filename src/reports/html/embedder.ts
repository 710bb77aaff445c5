import { obtain } from '../../model/collections';
import { traceCommand } from '../commands';
import type { ShownAttachment, ShownResult, ShownStep } from '../shown/types';
import { Markup, markup } from './markup';

const megabyte = 1_000_000;
// In base64, the images and the texts together stay under the 25 MB that mail servers commonly accept.
const caps = { image: 2 * megabyte, images: 12 * megabyte, text: 50_000, texts: 3 * megabyte, steps: 20_000 };

export const capsNotice =
  `Images are embedded up to ${caps.image / megabyte} MB each and ${caps.images / megabyte} MB in all, text ` +
  `attachments up to ${caps.text.toLocaleString('en')} characters each and ${caps.texts / megabyte} MB in all. ` +
  `Failed tests come first.`;

/** An attempt's attachments, as the page lays them out. */
interface Embedded {
  pictures: Markup[];
  others: Markup[];
  /** The pictures of `log()` lines, by name. */
  ofLogs: Map<string | undefined, Markup>;
}

/** Embeds attachments and steps in the order in which it is given them, until the caps are reached. */
export class Embedder {
  private readonly left = { images: caps.images, texts: caps.texts, steps: caps.steps };
  private readonly lists = new Map<ShownResult, ShownAttachment[]>();
  private readonly done = new Map<ShownAttachment, Markup>();
  private readonly pictures = new Set<ShownAttachment>();

  /** Lets an attempt's first picture go before the other attachments of all the tests. */
  reservePicture(attempt: ShownResult): void {
    const first = this.attachmentsOf(attempt).find((each) => isImage(each) && !isOfLog(each, attempt));
    if (first) this.embed(first);
  }

  attachments(attempt: ShownResult): Embedded {
    const embedded: Embedded = { pictures: [], others: [], ofLogs: new Map() };
    for (const attachment of this.attachmentsOf(attempt)) {
      const content = this.embed(attachment);
      if (isOfLog(attachment, attempt)) embedded.ofLogs.set(attachment.name, content);
      else embedded[this.pictures.has(attachment) ? 'pictures' : 'others'].push(content);
    }
    return embedded;
  }

  /** Whether an image of this size is within the caps, which it then counts against. */
  takeRoomForImage(size: number): boolean {
    const fits = size <= Math.min(caps.image, this.left.images);
    if (fits) this.left.images -= size;
    return fits;
  }

  /** Undefined once the cap is reached. */
  steps(attempt: ShownResult): ShownStep[] | undefined {
    if (this.left.steps <= 0) return undefined;
    const steps = attempt.steps();
    this.left.steps -= steps.length;
    return steps;
  }

  private attachmentsOf(attempt: ShownResult): ShownAttachment[] {
    return obtain(this.lists, attempt, () => attempt.attachments());
  }

  private embed(attachment: ShownAttachment): Markup {
    const { name, contentType, path } = attachment;
    return obtain(this.done, attachment, () => {
      try {
        if (isImage(attachment)) return this.image(attachment);
        if (/^(text\/(plain|markdown)|application\/json)\b/.test(contentType)) return this.text(attachment);
        if (name === 'trace' && path) return markup`<p>Open the trace: <kbd>${traceCommand(path)}</kbd></p>`;
        return leftOut(name, contentType);
      } catch (error) {
        return leftOut(name, `its file cannot be read: ${(error as NodeJS.ErrnoException).code}`);
      }
    });
  }

  private image(attachment: ShownAttachment): Markup {
    const { name, contentType } = attachment;
    const size = attachment.size();
    if (size > caps.image) return leftOut(name, `larger than ${caps.image / megabyte} MB`);
    if (!this.takeRoomForImage(size)) return leftOut(name, 'the cap on images is reached');
    const data = new Markup(attachment.base64());
    this.pictures.add(attachment);
    return markup`
      <figure>
        <img alt="${name}" loading="lazy" src="data:${contentType};base64,${data}">
        <figcaption><label><input type="checkbox">Enlarge</label>${name}${caption(attachment)}</figcaption>
      </figure>`;
  }

  private text(attachment: ShownAttachment): Markup {
    const { name } = attachment;
    if (Math.min(attachment.size(), caps.text) > this.left.texts) return leftOut(name, 'the cap on texts is reached');
    const content = markup`<pre>${attachment.text(caps.text)}</pre>`;
    this.left.texts -= Buffer.byteLength(content.source);
    // Playwright's error context quotes the spec, so a search for one test would find its neighbours.
    const unsearched = name === 'error-context' && markup` data-unsearched`;
    return markup`<details${unsearched}><summary>${name}</summary>${caption(attachment)}${content}</details>`;
  }
}

function isOfLog({ name }: ShownAttachment, { logs }: ShownResult): boolean {
  return logs.some(({ screenshot }) => screenshot === name);
}

function isImage({ contentType }: ShownAttachment): boolean {
  return /^image\/(png|jpeg|gif|webp)$/.test(contentType);
}

function caption({ caption: text }: ShownAttachment): Markup | undefined {
  return text ? markup`<p class="caption">${text}</p>` : undefined;
}

function leftOut(name: string, reason: string): Markup {
  return markup`<p class="note">${name}: not embedded (${reason})</p>`;
}
