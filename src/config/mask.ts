import type { FullConfig } from '@playwright/test';
import type { TestNGOptions } from './options';
import { messageSources, type Settings } from './settings';

/**
 * Masks what the options list, the secrets of the environment and the config, the forms of credentials, and these
 * further secrets. With the config or its folder, it finds the bundles, whose texts are no secrets.
 */
export function maskOf(
  options: TestNGOptions & Pick<Settings, 'plainConfig'>,
  secrets: string[] = [],
  config?: FullConfig | string,
): (text: string) => string {
  const { evidence, plainConfig } = options;
  const isMessage = (text: string): boolean => {
    if (config === undefined) return false;
    const { isInBundles } = require('./bundle-texts') as typeof import('./bundle-texts');
    return isInBundles(messageSources(options, config), text);
  };
  let mask: ((text: string) => string) | undefined;
  // Every worker has a mask and few ever use it, so its code is loaded on first use.
  const create = (): ((text: string) => string) => {
    const { createMask } = require('../masking/mask') as typeof import('../masking/mask');
    const { environmentSecrets } = require('../masking/environment') as typeof import('../masking/environment');
    const { configSecrets } = require('../masking/config') as typeof import('../masking/config');
    const known = [...secrets, ...environmentSecrets(), ...configSecrets(plainConfig)];
    return createMask(typeof evidence === 'object' ? evidence.redact : undefined, known, isMessage);
  };
  return (text) => (mask ??= create())(text);
}
