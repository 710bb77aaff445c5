// What the gate, the matcher and the reports say in the same way.
import type { LocalizationFinding, TestSuite } from '../model/result';

/** A text in quotes, short enough for a headline. */
export function quotedStart(text: string): string {
  return JSON.stringify(text.replace(/^(.{39}).{2,}/su, '$1…'));
}

/** Follows "Fix them, or". */
export function howToAccept(hasBaseline: boolean): string {
  return `${hasBaseline ? '' : 'set "localization.baseline" and '}accept them with: npx playwright-testng accept`;
}

/** The findings that are worth listing. Where a language never took effect, every message is untranslated for one reason. */
export function listedFindings({ localization: { findings, withoutEffect = [] } }: TestSuite): LocalizationFinding[] {
  return findings.filter(({ locale }) => !withoutEffect.some((one) => one.locale === locale));
}
