import type { Dom } from './dom';
import type { Scopes } from './scopes';

/**
 * The texts that an element's attributes give to a user, by the attribute's name. Of a transparent element, such as
 * the real checkbox over a styled one, a screen reader still announces the label.
 */
export function attributeTexts(dom: Dom, scopes: Scopes, node: Element, isTransparent: boolean): [string, string][] {
  const element = dom.builtIn(node);

  /** The labels that only a screen reader gets. One that shows is read where it stands. */
  const hiddenLabels = (ids: string): string[] =>
    ids.split(/\s+/).flatMap((id) => {
      const found = dom.builtIn(element.getRootNode() as Document).getElementById(id);
      if (!found) return [];
      const label = dom.builtIn(found);
      const { display, visibility } = getComputedStyle(found);
      if (visibility === 'visible' && (display === 'contents' || label.getClientRects().length)) return [];
      const outer = scopes.scopeAround(found);
      const parts = [found, ...Array.from(label.querySelectorAll('*'))];
      return parts.some((part) => scopes.isExempt(scopes.scopeOf(part, outer))) ? [] : (label.textContent ?? []);
    });

  const texts: [string, string][] = [];
  const add = (attribute: string, text: string | null | undefined): void => {
    if (text?.trim()) texts.push([attribute, text]);
  };
  const { localName } = element;
  const names = ['aria-label', 'aria-description'];
  if (!isTransparent) names.unshift('placeholder', 'title', 'alt');
  const isButton = localName === 'input' && /^(submit|button|reset)$/.test((node as HTMLInputElement).type);
  if (isButton && !isTransparent) names.push('value');
  if (localName === 'option' || localName === 'optgroup') names.push('label');
  for (const name of names) add(name, element.getAttribute(name));
  const ids = element.getAttribute('aria-labelledby');
  if (ids) for (const text of hiddenLabels(ids)) add('aria-labelledby', text);
  // Without the role, a title is often just the name that an icon had in its set.
  if (localName === 'svg' && element.matches('[role=img]:not([aria-hidden=true])'))
    add('title', element.querySelector(':scope > title')?.textContent);
  return texts;
}
