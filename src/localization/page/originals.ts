import type { Frame } from '@playwright/test';
import { fold } from '../../messages/match/comparison';
import type { Inspector } from '../inspector';
import { ask, type ReadOptions } from './ask';
import type { PageTexts } from './texts';

export function readOptionsOf(inspector: Inspector): ReadOptions {
  return { locale: inspector.locale, selectors: inspector.selectors, findsOverflows: inspector.isOn('clipped') };
}

/** Gives each translation that overflows its box the original, if that would fit there. */
export async function measureOriginals(
  frame: Frame,
  { overflows = [] }: PageTexts,
  inspector: Inspector,
): Promise<void> {
  const translations = overflows.flatMap((overflow) => {
    const shown = fold(overflow.text, 'visible');
    const text = inspector.originalOf(shown);
    return text && text !== shown ? { overflow, text, room: overflow.room } : [];
  });
  if (!translations.length) return;
  const fits = await ask(
    frame,
    'fit',
    translations.map(({ text, room }) => ({ text, room })),
  );
  for (const [at, { overflow, text }] of translations.entries()) if (fits[at]) overflow.fittingOriginal = text;
}
