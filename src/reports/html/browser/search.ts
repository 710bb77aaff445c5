import { placeMark } from '../row-index';

/** A part of a test's details, such as its error, with its text in small letters. */
export type Place = [name: string, text: string];

const entities: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: ' ' };
const contextLength = 30;

/** The words of a search. What stands in quotes is one phrase. A phone's keyboard types curly quotes. */
export function termsOf(search: string): string[] {
  const found = normalized(search).matchAll(/["“”„]([^"“”„]*)["“”„]?|\S+/g);
  return Array.from(found, ([word, phrase = word]) => phrase).filter((term) => term.trim());
}

export function normalized(text: string): string {
  return text.toLowerCase().replace(/\s{2,}|[^\S ]/g, ' ');
}

/** Reads the HTML of a row as a string, since parsing thousands of rows would take seconds. */
export function placesIn(source: string): Place[] {
  return source
    .split(placeMark)
    .slice(1)
    .flatMap((part): Place[] => {
      const end = part.indexOf('-->');
      // A part without a name is not searched.
      return end
        ? [[decoded(part.slice(0, end)), normalized(decoded(part.slice(end + 3).replace(/(?:<[^>]*>)+/g, ' ')))]]
        : [];
    });
}

function decoded(html: string): string {
  return html.replace(/&(?:#(\d+)|(\w+));/g, (all, code?: string, name?: string) =>
    code ? String.fromCharCode(Number(code)) : (entities[name!] ?? all),
  );
}

/** Says where a term stands, as in: Found in the error: "…card declined…" */
export function whereFound(term: string, places: Place[]): string {
  const [name, text] = places.find(([, one]) => one.includes(term))!;
  const at = text.indexOf(term);
  const [start, end] = [Math.max(0, at - contextLength), at + term.length + contextLength];
  return `Found in ${name}: ${start ? '…' : ''}${text.slice(start, end).trim()}${end < text.length ? '…' : ''}`;
}
