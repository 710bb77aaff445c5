import fs from 'node:fs';
import type { Attachment } from '../../model/result';
import { Markup, markup } from './markup';

const megabyte = 1_000_000;
// In base64, the images and the texts together stay under the 25 MB that mail servers commonly accept.
const caps = { image: 2 * megabyte, images: 12 * megabyte, text: 50_000, texts: 3 * megabyte };

export const capsNotice =
  `Images are embedded up to ${caps.image / megabyte} MB each and ${caps.images / megabyte} MB in all, ` +
  `text attachments up to ${caps.text / 1000} kB each and ${caps.texts / megabyte} MB in all. Failed tests come first.`;

/** Embeds attachments in the order in which it is given them, until the caps are reached. */
export class Embedder {
  private imageBytes = 0;
  private textBytes = 0;

  embed(attachment: Attachment): Markup {
    const { name, contentType } = attachment;
    try {
      if (/^image\/(png|jpeg|gif|webp)$/.test(contentType)) return this.image(attachment);
      if (/^(text\/plain|application\/json)\b/.test(contentType)) return this.text(attachment);
      return leftOut(name, contentType);
    } catch (error) {
      return leftOut(name, `its file cannot be read: ${(error as NodeJS.ErrnoException).code}`);
    }
  }

  private image(attachment: Attachment): Markup {
    const { name, contentType } = attachment;
    const size = sizeOf(attachment);
    if (size > caps.image) return leftOut(name, `larger than ${caps.image / megabyte} MB`);
    if (this.imageBytes + size > caps.images) return leftOut(name, 'the cap on images is reached');
    this.imageBytes += size;
    const data = new Markup(read(attachment, size).toString('base64'));
    const image = markup`<img alt="${name}" loading="lazy" src="data:${contentType};base64,${data}">`;
    return markup`<details open><summary>${name}</summary>${image}</details>`;
  }

  private text(attachment: Attachment): Markup {
    const size = sizeOf(attachment);
    const kept = Math.min(size, caps.text);
    if (this.textBytes + kept > caps.texts) return leftOut(attachment.name, 'the cap on texts is reached');
    this.textBytes += kept;
    const title = kept < size ? `${attachment.name} (the first ${caps.text / 1000} kB)` : attachment.name;
    return markup`<details><summary>${title}</summary><pre>${read(attachment, kept).toString()}</pre></details>`;
  }
}

function leftOut(name: string, reason: string): Markup {
  return markup`<p class="note">${name}: not embedded (${reason})</p>`;
}

function sizeOf({ body, path }: Attachment): number {
  return body?.length ?? (path === undefined ? 0 : fs.statSync(path).size);
}

/** The first bytes only, since a log can be larger than memory. */
function read({ body, path }: Attachment, length: number): Buffer {
  if (body || path === undefined) return body?.subarray(0, length) ?? Buffer.alloc(0);
  const buffer = Buffer.alloc(length);
  const file = fs.openSync(path, 'r');
  try {
    return buffer.subarray(0, fs.readSync(file, buffer));
  } finally {
    fs.closeSync(file);
  }
}
