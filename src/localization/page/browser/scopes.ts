import type { Dom } from './dom';

/** What a reading needs to know of the test. */
export interface ReadOptions {
  locale: string;
  /** The CSS selectors of elements in which nothing is judged. */
  selectors: string[];
  findsOverflows?: boolean;
}

/** What an element inherits from those around it. */
export interface Scope {
  /** It is code, or the name of a language in a menu of languages. */
  verbatim?: boolean;
  /** The user has named it in `ignore`. */
  ignored?: boolean;
  untranslatable?: boolean;
  foreign?: boolean;
  control?: boolean;
}

export interface Scopes {
  scopeOf(element: Element, outer: Scope): Scope;
  scopeAround(element: Element): Scope;
  isExempt(scope: Scope): true | undefined;
}

/** Decides which texts of one reading are exempt from judging, and which are the labels of controls. */
export function createScopes(dom: Dom, { locale, selectors }: ReadOptions, ignoredElements: Element[] = []): Scopes {
  const CODE = /^(code|pre|kbd|samp)$/;
  const CONTROL = /^(button|label|th|legend|summary)$/;
  const CONTROL_ROLE = /^(button|menuitem|tab)$/;
  const ignored = new Set(ignoredElements);
  const languageOptions = new Set<Element>();
  const { documentElement, body } = dom.builtIn(document);
  const languageOf = (tag: string): string =>
    tag
      .toLowerCase()
      .split(/[-_]/)[0]!
      .replace(/^n[bn]$/, 'no');

  // Made only for a menu, since that takes a new page some 25 ms.
  let languageNames: Intl.DisplayNames | undefined;
  const isLocale = (value: string): boolean => {
    if (!/^[a-z]{2,3}([-_@][a-zA-Z\d]+)*$/.test(value)) return false;
    languageNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
    return languageNames.of(languageOf(value.split('@')[0]!)) !== undefined;
  };
  // Most values of a language menu are locales, the page's among them. A menu of countries or units has only a few.
  const markLanguages = ({ options }: HTMLSelectElement): void => {
    const all = Array.from(options ?? []);
    if (!all.some(({ value }) => languageOf(value) === languageOf(locale))) return;
    const languages = all.filter(({ value }) => isLocale(value));
    if (languages.length < Math.max(2, 0.8 * (all.length - 1))) return;
    for (const option of languages) languageOptions.add(option);
  };

  const scopeOf = (node: Element, outer: Scope): Scope => {
    const element = dom.builtIn(node);
    const { localName } = element;
    const hasAttributes = element.hasAttributes();
    const attribute = (name: string): string | null => (hasAttributes ? element.getAttribute(name) : null);
    // On <html> and <body>, `lang` may be the very fault, and `translate` only keeps browsers from offering theirs.
    const isInner = node !== documentElement && node !== body;
    const translate = isInner ? attribute('translate') : null;
    const lang = isInner ? attribute('lang') : null;
    const role = attribute('role') ?? '';
    const isButton = localName === 'input' && /^(submit|button|reset)$/i.test(attribute('type') ?? '');
    if (localName === 'select') markLanguages(node as HTMLSelectElement);
    return {
      verbatim: outer.verbatim || CODE.test(localName) || role === 'code' || languageOptions.has(node),
      ignored: outer.ignored || ignored.has(node) || selectors.some((selector) => element.matches(selector)),
      untranslatable: translate === null ? outer.untranslatable : translate.toLowerCase() === 'no',
      foreign: lang ? languageOf(lang) !== languageOf(locale) : outer.foreign,
      control: outer.control || isButton || CONTROL.test(localName) || CONTROL_ROLE.test(role),
    };
  };

  return {
    scopeOf,
    scopeAround: (element) => dom.ancestorsOf(element).reduce<Scope>((scope, above) => scopeOf(above, scope), {}),
    isExempt: (scope) => scope.verbatim || scope.ignored || scope.untranslatable || scope.foreign || undefined,
  };
}
