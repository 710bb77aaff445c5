import type { TestError } from '../model/error';
import type { FailureKind } from '../model/result';

const crash =
  /\btab crashed|chrome not reachable|session deleted (?:because of page crash|as the browser has closed)|not connected to DevTools/;

export function readWebDriverError({ name, message }: TestError): { message: string; kind?: FailureKind } | undefined {
  if (crash.test(message)) return { message, kind: 'browserCrash' };
  return /^(?:NoSuch\w+|StaleElement\w+|Element\w+|Javascript)Error$/.test(name)
    ? { message, kind: 'script' }
    : undefined;
}
