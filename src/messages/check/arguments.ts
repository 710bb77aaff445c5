import path from 'node:path';
import { localeOf } from '../bundles/bundle';
import { error, untranslatedWarning, warning, type Problem } from './finding';
import type { Analysed } from './patterns';
import { hasOneForm } from './plurals';

const EMPTY = untranslatedWarning(
  'empty-translation',
  'It is empty. Translate it, or set "skipEmpty" if the application then falls back.',
);

/** Applications often show the count through a second argument, and gettext does not say which one it is. */
const LIKE_A_COUNT = /count|num|total|^n$/i;

/** A problem, and the form that has it, unless it is of the whole message. */
export type FormProblem = Problem & { form?: Analysed };

/** Compares the forms of a translation with those of its original. */
export function compareForms(forms: Analysed[], originals: Analysed[] = forms): FormProblem[] {
  const { entry } = forms[0]!;
  const { file, bundle, line, detached } = originals[0]!.entry;
  const where = (): string => (detached ? 'its key' : `${path.relative(bundle.source.dir, file.path)}:${line}`);
  if (!hasText(forms) && hasText(originals)) return [EMPTY];
  if (forms === originals || [...forms, ...originals].some(({ names }) => !names)) return [];
  const selectors = all(originals, 'selectors').filter((name) => !originals.some((one) => shows(one, name)));
  const usual = originals.filter((one) => !isZero(one));
  const ofZero = all(originals, 'names').filter((name) => usual.length && !all(usual, 'names').includes(name));
  const optional = [...all([...forms, ...originals], 'optional'), ...selectors, ...ofZero];
  const [known, tags] = [all(originals, 'names'), tagsIn(originals)];
  const needed = known.filter((name) => !optional.includes(name) && usual.every((one) => alwaysHas(one, name)));
  const contrast = (what: string, own: string, theirs: string): string =>
    `Its ${what} are ${own}, but ${theirs} in ${where()}. Use the same in both.`;
  const argumentsOf = (family: Analysed[]): string =>
    contrast('arguments', signatureOf(family, []), signatureOf(originals, []));

  const faultOf = (form: Analysed): string | undefined => {
    const literal = form.literalBraces?.find(
      (name) => known.includes(name) && !all(originals, 'literalBraces').includes(name),
    );
    if (literal) return `{${literal}} is plain text here, but an argument in ${where()}. Write it as it is there.`;
    if (form.names!.some((name) => !known.includes(name) && !optional.includes(name))) return argumentsOf([form]);
    if (forms.length === 1 && needed.some((name) => !form.names!.includes(name))) return argumentsOf(forms);
    const lost =
      form.entry.text && !isZero(form) && needed.find((name) => !LIKE_A_COUNT.test(name) && !alwaysHas(form, name));
    if (lost) return `One of its forms lacks {${lost}}, which every form has in ${where()}. Add it.`;
    if (bundle.source.tagsAreArguments && tagsIn([form]).some((tag) => !tags.includes(tag)))
      return contrast('tags', listOf(tagsIn([form])), listOf(tags));
    // A language may add a case, or do without one.
    const [own, theirs] = [form.cases ?? [], all(originals, 'cases')];
    const isRenamed = own.some((one) => !theirs.includes(one)) && theirs.some((one) => !own.includes(one));
    return isRenamed ? contrast('select keys', listOf(own), listOf(theirs)) : undefined;
  };
  const faults = forms.flatMap((form) => {
    const fault = faultOf(form);
    return fault ? { ...error('argument-mismatch', fault), form } : [];
  });
  if (faults.length) return faults;
  if (signatureOf(forms, optional) !== signatureOf(originals, optional))
    return [{ ...error('argument-mismatch', argumentsOf(forms)), form: forms.at(-1) }];
  const dropped = selectors.find((name) => ![...all(forms, 'names'), ...all(originals, 'optional')].includes(name));
  if (dropped && !hasOneForm(localeOf(entry.file, bundle)))
    return [warning('argument-mismatch', `It has one text for every {${dropped}}, unlike ${where()}.`)];
  const [own, theirs] = [listOf(tagsIn(forms)), listOf(tags)];
  const differs = bundle.source.markup === 'rendered' && own !== theirs;
  return differs ? [warning('markup-mismatch', `Its tags are ${own}, but ${theirs} in ${where()}.`)] : [];
}

/** "Nothing found" is often another sentence, with other arguments. */
function isZero({ entry, key }: Analysed): boolean {
  return entry.key !== key && entry.key.endsWith('zero');
}

function shows({ names, selectors }: Analysed, name: string): boolean {
  return names!.includes(name) && !selectors?.includes(name);
}

function alwaysHas({ names, always = names }: Analysed, name: string): boolean {
  return always!.includes(name);
}

export function hasText(forms: Analysed[]): boolean {
  return forms.some(({ entry }) => entry.text);
}

/** The arguments of a message, for people and for comparison. */
export function signatureOf(forms: Analysed[], optional = all(forms, 'optional')): string {
  return listOf(
    forms.flatMap(({ names = [] }) => names.filter((name) => !optional.includes(name)).map((name) => `{${name}}`)),
  );
}

function all(forms: Analysed[], list: 'names' | 'selectors' | 'optional' | 'literalBraces' | 'cases'): string[] {
  return forms.flatMap((form) => form[list] ?? []);
}

function tagsIn(forms: Analysed[]): string[] {
  return forms.flatMap(({ entry }) =>
    Array.from(entry.text.matchAll(/<\/([\p{L}\d_-]+)>/gu), ([, name]) => `<${name}>`),
  );
}

function listOf(items: string[]): string {
  return [...new Set(items)].sort().join(', ') || 'none';
}
