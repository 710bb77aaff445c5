import { stripVTControlCharacters } from 'node:util';

const controlPictures = 0x2400;

/** Text that any document can hold: no ANSI codes, and a visible sign for each character that XML forbids. */
export function plainText(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/\r\n?/g, '\n')
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => {
      const code = character.charCodeAt(0);
      return code < 0x20 ? String.fromCharCode(controlPictures + code) : '\ufffd';
    });
}

/** Text that neither ends its line nor moves a terminal's cursor. */
export function oneLine(text: string): string {
  return stripVTControlCharacters(text).replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

/** For the content and the quoted attributes of both HTML and XML. */
export function escapeMarkup(text: string): string {
  return plainText(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
