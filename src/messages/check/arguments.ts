import path from 'node:path';
import { localeOf } from '../bundles/bundle';
import { error, gap, warning, type Problem } from './finding';
import type { Analysed } from './patterns';
import { hasOneForm } from './plurals';

const EMPTY = gap(
  'empty-translation',
  'It is empty. Translate it, or set "skipEmpty" if the application then falls back.',
);

/** Compares the forms of a translation with those of its original. */
export function compareForms(forms: Analysed[], originals: Analysed[] = forms): Problem[] {
  const { entry } = forms[0]!;
  const { file, bundle, line, detached } = originals[0]!.entry;
  const where = (): string => (detached ? 'its key' : `${path.relative(bundle.source.dir, file.path)}:${line}`);
  if (!hasText(forms) && hasText(originals)) return [EMPTY];
  if ([...forms, ...originals].some(({ names }) => !names)) return [];
  const optional = optionalIn([...forms, ...originals]);
  if (hasOneForm(localeOf(entry.file, bundle))) optional.push(...originals.flatMap(({ selectors = [] }) => selectors));
  const difference = (describe: (family: Analysed[]) => string): string | false =>
    describe(forms) !== describe(originals) && `${describe(forms)}, but ${describe(originals)} in ${where()}`;
  const names = difference((family) => signatureOf(family, optional));
  if (names) return [error('argument-mismatch', `Its arguments are ${names}. Use the same in both.`)];
  const tags = bundle.source.markup === 'rendered' && difference(tagsOf);
  return tags ? [warning('markup-mismatch', `Its tags are ${tags}.`)] : [];
}

export function hasText(forms: Analysed[]): boolean {
  return forms.some(({ entry }) => entry.text);
}

/** The arguments of a message, for people and for comparison. */
export function signatureOf(forms: Analysed[], optional = optionalIn(forms)): string {
  return listOf(
    forms.flatMap(({ names = [] }) => names.filter((name) => !optional.includes(name)).map((name) => `{${name}}`)),
  );
}

function optionalIn(forms: Analysed[]): string[] {
  return forms.flatMap(({ optional = [] }) => optional);
}

function tagsOf(forms: Analysed[]): string {
  return listOf(forms.flatMap(({ entry }) => Array.from(entry.text.matchAll(/<\/(\w+)>/g), ([, name]) => `<${name}>`)));
}

function listOf(items: string[]): string {
  return [...new Set(items)].sort().join(', ') || 'none';
}
