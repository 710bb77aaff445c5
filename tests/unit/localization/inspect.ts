import { Inspector } from '../../../src/localization/inspector';

/** Gives a function that inspects the pieces of a page, with the options of a config and of a call in one object. */
export function inspector(messages, { markup, hardCoded, warn = () => {}, baseline, sources, ...options } = {}) {
  const setup = {
    options,
    call: { markup, hardCoded },
    warn,
    baseline,
    sources,
    configDir: process.cwd(),
    mask: String,
  };
  const made = new Inspector(messages, setup);
  return Object.assign((pieces) => made.inspect({ url: 'http://shop.localhost/', pieces }), { made });
}

export const pageOf = (texts) => texts.map((text, element) => ({ element, text }));
