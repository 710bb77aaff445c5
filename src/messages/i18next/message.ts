import type { Bundle, Entry } from '../bundle';
import type { Setting } from '../locales';
import type { Message } from '../message';
import { TemplateBuilder } from './template';
import { Translator } from './translate';

const translators = new WeakMap<Setting, Map<Bundle, Translator>>();

function translatorFor(bundle: Bundle, setting: Setting): Translator {
  const byBundle = translators.get(setting) ?? new Map<Bundle, Translator>();
  const translator = byBundle.get(bundle) ?? new Translator(bundle, setting);
  translators.set(setting, byBundle.set(bundle, translator));
  return translator;
}

/** `key` is the key as asked for, which `entry` may have with a suffix. */
export function i18nextMessage(entry: Entry, key: string, setting: Setting): Message {
  const translator = translatorFor(entry.bundle, setting);
  return {
    entry,
    positional: false,
    format: (args) => translator.translate(key, { ...args }).text,
    template: (args) => new TemplateBuilder(translator, entry, key, { ...args }, setting).build(),
  };
}
