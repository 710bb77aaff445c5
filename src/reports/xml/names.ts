import type { ShownResult } from '../shown/types';

/**
 * The file and its outermost `describe` as a Java class: `auth/login.spec.ts › admin` is `auth.login.admin`. Importers
 * split the name at its last dot, so `login.spec.ts` as it stands would be the class `ts`.
 */
export function classNameOf({ titlePath: [file = '', ...titles] }: ShownResult): string {
  const folders = file.replace(/(\.(spec|test))?\.\w+$/, '').split(/[\\/]/);
  const describe = titles.slice(0, -1).slice(0, 1);
  return [...folders, ...describe].map((part) => part.replaceAll('.', '_')).join('.');
}

/** The titles that the class name leaves over. */
export function methodNameOf({ titlePath, name }: ShownResult): string {
  return [...titlePath.slice(2, -1), name].join(' › ');
}

export function signatureOf(method: string, result: ShownResult): string {
  return `${method}()[pri:${result.priority ?? 0}, instance:${classNameOf(result)}]`;
}
