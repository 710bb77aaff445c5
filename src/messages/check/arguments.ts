import path from 'node:path';
import { localeOf } from '../bundles/bundle';
import { at, error, gap, warning, type Finding } from './finding';
import type { Analysed } from './patterns';
import { hasOneForm } from './plurals';

/** Compares the forms of a translation with those of its original. */
export function compareForms(forms: Analysed[], originals: Analysed[] = forms): Finding[] {
  const { entry } = forms[0]!;
  const { file, bundle, line, detached } = originals[0]!.entry;
  const where = (): string => (detached ? 'its key' : `${path.relative(bundle.source.dir, file.path)}:${line}`);
  if (forms.every((form) => !form.entry.text) && originals.some((original) => original.entry.text)) {
    const message = 'It is empty. Translate it, or set "skipEmpty" if the application then falls back.';
    return [at(entry, gap('empty-translation', message))];
  }
  if ([...forms, ...originals].some(({ names }) => !names)) return [];
  const optional = [...forms, ...originals].flatMap((form) => form.optional);
  if (hasOneForm(localeOf(entry.file, bundle))) optional.push(...originals.flatMap(({ selectors = [] }) => selectors));
  const [own, wanted] = [forms, originals].map((family) => signatureOf(family, optional));
  if (own !== wanted) {
    const message = `Its arguments are ${own}, but ${wanted} in ${where()}. Use the same in both.`;
    return [at(entry, error('argument-mismatch', message))];
  }
  if (bundle.source.markup !== 'rendered' || tagsOf(forms) === tagsOf(originals)) return [];
  return [
    at(entry, warning('markup-mismatch', `Its tags are ${tagsOf(forms)}, but ${tagsOf(originals)} in ${where()}.`)),
  ];
}

/** The arguments of a message, for people and for comparison. */
export function signatureOf(forms: Analysed[], optional = forms.flatMap((form) => form.optional)): string {
  return listOf(
    forms.flatMap(({ names = [] }) => names.filter((name) => !optional.includes(name)).map((name) => `{${name}}`)),
  );
}

function tagsOf(forms: Analysed[]): string {
  return listOf(forms.flatMap(({ entry }) => Array.from(entry.text.matchAll(/<\/(\w+)>/g), ([, name]) => `<${name}>`)));
}

function listOf(items: string[]): string {
  return [...new Set(items)].sort().join(', ') || 'none';
}
