import { obtain } from '../../model/collections';
import { traceCommand } from '../commands';
import type { ShownAttachment, ShownResult, ShownStep } from '../shown/types';
import { counted, cutMark } from '../wording';
import { canBeLinked, filePath, saveLink } from './attachment-file';
import { place } from './format';
import { Markup, markup } from './markup';

const megabyte = 1_000_000;
// In base64, the images and the texts together stay under the 25 MB that mail servers commonly accept.
const caps = { image: 2 * megabyte, images: 12 * megabyte, text: 50_000, texts: 3 * megabyte, steps: 20_000 };

export const capsNotice =
  `Images and files to save are embedded up to ${caps.image / megabyte} MB each and ${caps.images / megabyte} MB in all, text ` +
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

  constructor(private readonly outputDir: string) {}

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
        if (name === 'trace' && path) return markup`<p>Open the trace: <kbd>${traceCommand(path)}</kbd></p>`;
        return attachment.isText() ? this.text(attachment) : this.leftOut(attachment, contentType);
      } catch (error) {
        return note(name, `its file cannot be read: ${(error as NodeJS.ErrnoException).code}`);
      }
    });
  }

  private image(attachment: ShownAttachment): Markup {
    const { name, contentType } = attachment;
    const size = attachment.size();
    if (size > caps.image) return this.leftOut(attachment, `larger than ${caps.image / megabyte} MB`);
    if (!this.takeRoomForImage(size)) return this.leftOut(attachment, 'the cap on images is reached');
    const data = new Markup(attachment.base64());
    this.pictures.add(attachment);
    return markup`
      <figure>
        <div class="frame"><span class="picture">
          <img alt="${name}" loading="lazy" src="data:${contentType};base64,${data}">${outlined(attachment)}
        </span></div>
        <figcaption><label><input type="checkbox">${place('')}Enlarge</label>${place('a picture')}${name}${caption(attachment)}${outlineCaption(attachment)}</figcaption>
      </figure>`;
  }

  private text(attachment: ShownAttachment): Markup {
    const { name } = attachment;
    if (Math.min(attachment.size(), caps.text) > this.left.texts)
      return this.leftOut(attachment, 'the cap on texts is reached');
    const text = attachment.text(caps.text);
    const content = markup`<pre>${text}</pre>`;
    this.left.texts -= Buffer.byteLength(content.source);
    // Playwright's error context quotes the spec, so a search for one test would find its neighbours.
    const searched = place(name === 'error-context' ? '' : name);
    const whole = text.endsWith(cutMark) && this.wayToWhole(attachment);
    const rest = whole && markup`<p class="note">The whole text: ${whole}</p>`;
    return markup`<details>${searched}<summary>${name}</summary>${caption(attachment)}${rest}${content}</details>`;
  }

  private leftOut(attachment: ShownAttachment, reason: string): Markup {
    return note(attachment.name, reason, this.wayToWhole(attachment));
  }

  /** A link to its file, or else the content to save. Throws if its file is gone. */
  private wayToWhole(attachment: ShownAttachment): Markup | undefined {
    const [size, file] = [attachment.size(), filePath(attachment, this.outputDir)];
    // What is no text cannot be masked, so a copy of it is made only where there is no other.
    const mayCopy = !canBeLinked(attachment) && (attachment.isText() || attachment.isInMemory);
    if (!mayCopy || !this.takeRoomForImage(size)) return file;
    const base64 = attachment.isText()
      ? Buffer.from(attachment.text(2 * caps.image)).toString('base64')
      : attachment.base64();
    return markup`${saveLink(attachment, base64)} ${file}`;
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

/** It has no size of its own, so that it takes no room where the style sheet is blocked. */
function outlined({ outline }: ShownAttachment): Markup | undefined {
  const boxes = outline?.boxes.map(
    ([x, y, width, height]) => markup`<rect x="${x}%" y="${y}%" width="${width}%" height="${height}%" rx="2"/>`,
  );
  return boxes?.length
    ? markup`<svg class="outline" width="0" height="0" aria-hidden="true">${boxes}</svg>`
    : undefined;
}

function outlineCaption({ outline }: ShownAttachment): Markup | undefined {
  if (!outline) return undefined;
  const { count, boxes } = outline;
  const which =
    count === 1 ? ['It is not in this picture.', 'It is outlined.'][boxes.length] : `Outlined: ${boxes.length}.`;
  return markup`<p class="caption">The failed locator finds ${counted(count, 'element')}. ${which}</p>`;
}

function note(name: string, reason: string, wayToWhole?: Markup): Markup {
  return markup`<p class="note">${place('an attachment')}${name}: not shown (${reason})${wayToWhole && markup` ${wayToWhole}`}</p>`;
}
