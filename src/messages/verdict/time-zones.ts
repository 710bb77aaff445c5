import { attempt } from '../base/errors';
import type { Expectation } from './expectation';

/** A zone for each offset from UTC that is in use. The sign in "Etc/GMT-9" is the opposite of that in "UTC+9". */
const ZONES = [
  ...Array.from({ length: 27 }, (_, at) => `Etc/GMT${at < 14 ? '' : '+'}${at - 14}`),
  ...['Asia/Tehran', 'Asia/Kabul', 'Asia/Kolkata', 'Asia/Kathmandu', 'Asia/Yangon', 'America/St_Johns'],
  ...['Australia/Darwin', 'Australia/Adelaide', 'Pacific/Chatham'],
];

/** The hint for a text that would be the expected one in another time zone. */
export function otherTimeZone(expected: Expectation, text: string): string | undefined {
  const { catalog, entry } = expected;
  const machineZone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const fits = (timeZone: string): boolean | undefined =>
    attempt(() => expected.formattedWith({ timeZone }).matches(text));
  const found = [...new Set([catalog.timeZone ?? machineZone, 'UTC', machineZone, ...ZONES])].find(fits);
  if (!found) return undefined;
  const option = entry.bundle.source.timeZone;
  const origin = option ? 'the "timeZone" option' : catalog.timeZone ? 'the "timezoneId" option' : 'this machine';
  const shown = found.replace(/^Etc\/GMT(.)/, (_, sign) => (sign === '-' ? 'UTC+' : 'UTC-'));
  return (
    `The text differs only by its time zone. It is right for ${shown}, and was expected in ` +
    `${option ?? catalog.timeZone ?? machineZone}, from ${origin}. ` +
    `If the application does not follow the browser's zone, name its zone in the "timeZone" option of "messages".`
  );
}
