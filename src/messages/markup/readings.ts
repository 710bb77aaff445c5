import { describeParts, type Part } from '../match/template';
import type { MessageSource } from '../base/types';

export type Markup = NonNullable<MessageSource['markup']>;

/**
 * What renderers make of a template, or nothing if it has no markup. `masked` is the template with masked arguments.
 * `innerHTML` decodes entities. react-intl does not, and `Trans` only if asked, which is the second reading.
 */
export function renderedReadings(written: Part[], masked = (): Part[] => written): Part[][] {
  const source = describeParts(written);
  if (!/[<&]/.test(source)) return [];
  const { renderParts } = require('./render') as typeof import('./render');
  const parts = masked();
  const readings = [renderParts(parts), renderParts(parts, { keepEntities: true })];
  const described = readings.map(describeParts);
  return readings.filter((_, at) => described[at] !== source && described.indexOf(described[at]!) === at);
}
