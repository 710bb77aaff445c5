import type { Page } from '@playwright/test';
import { unreported } from '../../playwright/unreported';
import { ask } from './ask';
import { inOwnFrames } from './frames';
import type { Piece } from './texts';

/**
 * Each text that the page and its own frames show now, once: of attributes, of elements, and of the elements that
 * join several into a sentence. Rejects if the page cannot be read.
 */
export async function visibleTexts(page: Page): Promise<string[]> {
  const options = { locale: '', selectors: [] };
  const frames = await unreported(page, () => inOwnFrames(page, options, (frame) => ask(frame, 'read', options)));
  const texts = new Set<string>();
  const collect = ({ text, pieces, block }: Piece): string => {
    const whole = text ?? pieces!.map(collect).join('');
    if (!pieces?.some((piece) => piece.block)) texts.add(whole.replace(/\s+/g, ' ').trim());
    return block ? ` ${whole} ` : whole;
  };
  for (const { pieces } of frames) pieces.forEach(collect);
  return [...texts].filter(Boolean);
}
