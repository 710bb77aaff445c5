import { escapeMarkup } from '../plain-text';

/** HTML that is safe to put into the page as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` stand for nothing, so that a part can follow `&&`. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template whose every value is text, unless it is `Markup` itself. Its own line ends and indentation are dropped. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part.replace(/\n\s*/g, '') + sourceOf(values[index])).join(''));
}

function sourceOf(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.source;
  return typeof content === 'object' ? content.map(sourceOf).join('') : escapeMarkup(String(content));
}

export function linked(text: string, url: string | undefined): Content {
  return url ? markup`<a href="${url}" rel="noreferrer">${text}</a>` : text;
}

/** Names and values, without those that are undefined. */
export function facts(entries: (readonly [string, Content])[]): Markup {
  const items = entries
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`);
  return markup`<dl>${items}</dl>`;
}
