// The way from the page to an attachment that it does not show, or does not show whole.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ShownAttachment } from '../shown/types';
import { Markup, markup } from './markup';

/** A browser would run the scripts of any other file, such as HTML, SVG or XML, or might take it for one of those. */
const SAFE_TO_OPEN = /\.(?:txt|log|md|json|har|csv|tsv|ya?ml|zip|gz|pdf|png|jpe?g|gif|webp|webm|mp4|docx|xlsx)$/i;

export function canBeLinked({ path: file }: ShownAttachment): boolean {
  return file !== undefined && SAFE_TO_OPEN.test(file);
}

/** The path, as a link if the file is safe to open. The link is relative, so that both folders can be moved together. */
export function filePath(attachment: ShownAttachment, outputDir: string): Markup | undefined {
  const { path: file } = attachment;
  if (file === undefined) return undefined;
  if (!canBeLinked(attachment)) return markup`<code>${file}</code>`;
  const relative = path.relative(outputDir, file);
  const href = path.isAbsolute(relative)
    ? pathToFileURL(relative).href
    : ['.', ...relative.split(path.sep).map((name) => encodeURIComponent(name))].join('/');
  return markup`<a class="file" href="${href}">${file}</a>`;
}

/** Its type keeps a browser from showing the content, whatever that is. */
export function saveLink({ name, contentType }: ShownAttachment, base64: string): Markup {
  const extension = /^\w+\/(?:(csv|html|xml|json|pdf|zip|svg|png|webm)|plain)\b/.exec(contentType);
  const fileName = extension && !/\.\w+$/.test(name) ? `${name}.${extension[1] ?? 'txt'}` : name;
  return markup`<a class="file" download="${fileName}" href="data:application/octet-stream;base64,${new Markup(base64)}">Save ${name}</a>`;
}
