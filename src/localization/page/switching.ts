// A document that was open when the test switched its language is inspected in both, until it has switched too.
import type { Inspection } from '../inspector';
import type { ShownDocument } from './shown-document';

/** One of its messages has changed to the new language, or most of them are in it. */
export function hasSwitched(document: ShownDocument, inEarlier: Inspection, inNew: Inspection): boolean {
  const hasChanged = (key: string): boolean => document.translatedKeys.has(key) && !inEarlier.translatedKeys.has(key);
  return inNew.translatedKeys.size > inEarlier.translatedKeys.size || [...inNew.translatedKeys].some(hasChanged);
}

/** An application may change `<html lang>` or a few texts before the rest, and these are no faults of the earlier language. */
export function withoutSignsOfSwitch(inEarlier: Inspection, inNew: Inspection): Inspection {
  const findings = inEarlier.findings.filter(
    ({ fault, key, mayBeLoading }) => fault !== 'direction' && !(mayBeLoading && inNew.translatedKeys.has(key!)),
  );
  return { ...inEarlier, findings };
}
