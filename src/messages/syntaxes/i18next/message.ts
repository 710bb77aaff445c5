import { obtain } from '../../../model/collections';
import type { Bundle, Entry } from '../../bundles/bundle';
import type { Setting } from '../../base/locales';
import type { Message } from '../compiled';
import { TemplateBuilder } from './template';
import { Translator } from './translate';

const translators = new WeakMap<Setting, Map<Bundle, Translator>>();

function translatorFor(bundle: Bundle, setting: Setting): Translator {
  const byBundle = obtain(translators, setting, () => new Map());
  return obtain(byBundle, bundle, () => new Translator(bundle, setting));
}

export function i18nextMessage(entry: Entry, setting: Setting, key: string): Message {
  const translator = translatorFor(entry.bundle, setting);
  return {
    entry,
    positional: false,
    format: (args) => translator.translate(key, entry, { ...args }).text,
    template: (args) => new TemplateBuilder(translator, entry, key, { ...args }, setting).build(),
  };
}
