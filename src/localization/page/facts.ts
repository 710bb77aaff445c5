// What the rules need to know from the browser, beside a page's texts.
import type { Frame } from '@playwright/test';
import { attempt } from '../../messages/base/errors';
import { intlLocale } from '../../messages/base/locales';
import { fold } from '../../messages/match/comparison';
import { MARKS } from '../../messages/match/invisible-marks';
import type { Inspector } from '../inspector';
import { ask, type ReadOptions } from './ask';
import type { PageTexts, ValueFormat } from './texts';

export function readOptionsOf(inspector: Inspector): ReadOptions {
  return { locale: inspector.locale, selectors: inspector.selectors, findsOverflows: inspector.isOn('clipped') };
}

export async function addFacts(frame: Frame, texts: PageTexts, inspector: Inspector): Promise<void> {
  if (inspector.isOn('format') && texts.pieces.length) {
    const { locale, originalLocale } = inspector;
    texts.formats = { own: await formatsIn(frame, locale), original: await formatsIn(frame, originalLocale) };
  }
  await measureOriginals(frame, texts, inspector);
}

/** A worker has one kind of browser, so it asks once for each locale. */
const formats = new Map<string, ValueFormat[]>();

export async function formatsIn(frame: Frame, locale: string): Promise<ValueFormat[]> {
  if (!formats.has(locale)) {
    const tag = attempt(() => new Intl.Locale(intlLocale(locale)).baseName);
    formats.set(locale, tag ? await ask(frame, 'valueFormats', { locale: tag, marks: MARKS }) : []);
  }
  return formats.get(locale)!;
}

/** Gives each translation that overflows its box the original, if that would fit there. */
async function measureOriginals(frame: Frame, { overflows = [] }: PageTexts, inspector: Inspector): Promise<void> {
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
