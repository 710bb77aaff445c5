import { active } from '../config/settings';

/** Whether an attempt's pages are read: for the audit, or with `writtenIn` until one shows that the locale takes effect. */
export function needsAudit(locale: string): boolean {
  const { audit, writtenIn } = active.settings?.localization ?? {};
  if (audit || !writtenIn) return !!audit;
  const { readsAs } =
    require('../localization/recognize/languages') as typeof import('../localization/recognize/languages');
  const { hasSeenLanguage } = require('../localization/recorder') as typeof import('../localization/recorder');
  return !readsAs(locale, writtenIn) && !hasSeenLanguage(locale);
}
