// Finds the secrets in a Playwright config, by the same names as everywhere else.
import type { PlaywrightTestConfig } from '@playwright/test';
import { toArray } from '../model/collections';
import { environmentSecrets } from './environment';
import { isSecretUnder } from './names';
import { looksRandom } from './values';

/** Enough for `launchOptions.proxy.password` and a user's own options. It also ends a circle of references. */
const deepest = 5;

/** Such as the passwords of `httpCredentials` and `proxy`, and the secret ones of `extraHTTPHeaders`. */
export function configSecrets({ use, projects = [], webServer }: PlaywrightTestConfig = {}): string[] {
  return [
    ...[use, ...projects.map((project) => project.use)].flatMap((options) => secretsIn('', options, deepest)),
    ...toArray(webServer).flatMap(({ env = {} }) => environmentSecrets(env)),
  ];
}

function secretsIn(name: string, value: unknown, depth: number): string[] {
  if (typeof value === 'string') return isSecretUnder(name, value) ? [value, ...partsOfHeader(name, value)] : [];
  if (typeof value !== 'object' || !value || !depth || ArrayBuffer.isView(value)) return [];
  if (Array.isArray(value)) return value.flatMap((item) => secretsIn(name, item, depth - 1));
  // A getter is the user's code, and may throw where the option is not used.
  return Object.entries(Object.getOwnPropertyDescriptors(value)).flatMap(([key, property]) =>
    secretsIn(key, property.value, depth - 1),
  );
}

/** A server's answer can quote a token without its `Bearer`, or one cookie of several. */
function partsOfHeader(name: string, value: string): string[] {
  if (/authorization$/i.test(name)) return /^\w+ +(\S+)$/.exec(value)?.slice(1) ?? [];
  if (!/^cookie$/i.test(name)) return [];
  return [...value.matchAll(/([^\s;=]+)=([^;]*)/g)].flatMap(([, cookie = '', text = '']) =>
    isSecretUnder(cookie, text) || looksRandom(text) ? text : [],
  );
}
