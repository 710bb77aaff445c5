// A key in place of its message: "cart.pay".
import { letters } from '../recognize/form';
import type { Lexicon } from '../recognize/lexicon';
import { undecorated } from '../recognize/recognizer';
import type { Rule } from './rule';
import { whatLocaleHas } from './wording';

/** How Thymeleaf and JSF, Rails and i18n-js show a key that they cannot find. */
const MISSING = /^\?{2,3}[\w.-]+\?{2,3}$|^translation missing: [\w.-]+|^\[missing ".+" translation\]$/i;
const FILE_OR_HOST =
  /^(com|org|net|io|dev|app|[a-z]{2}|json|html?|css|[jt]sx|xml|ya?ml|csv|txt|log|pdf|png|jpe?g|svg|gif|zip|docx?|xlsx?|php|exe|mp\d)$/i;

export const key: Rule = {
  title: 'A raw key',
  defaultLevel: 'fail',
  inText({ text, shownAs, entry }, { language }) {
    if (!entry) {
      if (!undecorated(text).some((one) => looksLikeKey(one, language.lexicon))) return undefined;
      return { advice: 'A developer must correct the key, or add its message' };
    }
    if (shownAs !== 'key') return undefined;
    const found = { entry, explanation: whatLocaleHas(entry, language) };
    return language.lexicon.isTranslated(entry)
      ? { ...found, advice: 'A developer must make the page show the translation', detail: 'translation not shown' }
      : {
          ...found,
          advice: 'A translator must add the translation',
          detail: 'no translation',
          fileToEdit: language.fileFor(entry),
        };
  },
};

/** Whether a text is a key that no bundle has, but whose neighbours it has: "cart.checkuot" beside "cart.pay". */
function looksLikeKey(text: string, { keyPaths }: Lexicon): boolean {
  if (MISSING.test(text)) return true;
  if (!/^[\w:-]+(\.[\w-]+)+$/.test(text)) return false;
  const dot = text.lastIndexOf('.');
  return letters(text.slice(dot)) > 0 && !FILE_OR_HOST.test(text.slice(dot + 1)) && keyPaths.has(text.slice(0, dot));
}
