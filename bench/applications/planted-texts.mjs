// Plants the faults of hardCoded, copied and broken in each fitting message of an application's bundles. It needs no browser.
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { root } from '../../scripts/setup.mjs';
import { home } from '../harness.mjs';

const WRONG_VALUES = ['D&#39;Arcy', '[object Object]', 'Invalid Date', 'NaN', 'undefined'];
/** More faults at once would take too many words out of the bundles. */
const AT_ONCE = 20;

function loadInternals() {
  const outfile = path.join(home, 'rules.cjs');
  const contents = `export { openMessages } from './messages'; export { Inspector } from './localization/inspector';
    export { Vocabulary } from './localization/recognize/vocabulary'; export { templatesOf } from './localization/recognize/templates';`;
  const stdin = { contents, resolveDir: path.join(root, 'src') };
  buildSync({ stdin, outfile, bundle: true, platform: 'node', packages: 'external' });
  return createRequire(import.meta.url)(outfile);
}

function inBatches(items) {
  const count = Math.ceil(items.length / AT_ONCE);
  return Array.from({ length: count }, (_, batch) => items.filter((_, at) => at % count === batch));
}

/** For each kind of fault, whether each planted one was found. */
export function plantTexts(sources, locale) {
  const { openMessages, Inspector, Vocabulary, templatesOf } = loadInternals();
  const setup = { options: { languages: [] }, warn() {}, configDir: root, mask: String };
  const inspector = new Inspector(openMessages([sources].flat(), locale), setup);
  const { lexicon, catalog } = inspector.language;
  const { own, originals } = lexicon.vocabulary;
  const originalOf = (entry) => lexicon.originalsOf(entry)[0]?.text ?? '';
  const translated = (pattern) =>
    own.filter((entry) => pattern.test(originalOf(entry)) && entry.text !== originalOf(entry));

  const copied = inBatches(translated(/^[A-Z][A-Za-z]*( [A-Za-z]+){1,3}$/)).flatMap((batch) => {
    const copies = batch.map((entry) => ({ ...entry, text: originalOf(entry) }));
    const vocabulary = new Vocabulary([...own.filter((entry) => !batch.includes(entry)), ...copies], originals, locale);
    const sentences = vocabulary.copiedSentences();
    return copies.map((copy) => sentences.includes(copy) || vocabulary.isCopiedLabel(copy));
  });
  // A message that is taken out of the bundles stands for a literal of the sources.
  const hardCoded = inBatches(translated(/^[A-Z][\w ,.'?!:-]+$/)).flatMap((batch) => {
    const others = (entries) => entries.filter(({ key }) => !batch.some((entry) => entry.key === key));
    const vocabulary = new Vocabulary(others(own), others(originals), locale);
    return batch.map((entry) => [true, false].map((isControl) => vocabulary.isProse(originalOf(entry), isControl)));
  });

  const isBroken = (text) =>
    inspector.inspect({ url: '', pieces: [{ element: 0, text }] }).findings.some(({ fault }) => fault === 'broken');
  const withoutTags = own.filter(({ text }) => !text.includes('<'));
  const templates = withoutTags.flatMap((entry) => templatesOf(entry, catalog));
  const filled = templates
    .filter((parts) => parts.some((part) => part.name) && !parts.some((part) => part.branches))
    .flatMap((parts) => WRONG_VALUES.map((value) => parts.map((part) => (part.name ? value : part)).join('')));
  const beyondAscii = withoutTags.filter(({ text }) => Buffer.byteLength(text) > text.length);
  return {
    'hardCoded, on a control': hardCoded.map(([onControl]) => onControl),
    'hardCoded, elsewhere': hardCoded.map(([, elsewhere]) => elsewhere),
    copied,
    'broken, a wrong value': filled.map(isBroken),
    'broken, encoded twice': beyondAscii.map(({ text }) =>
      isBroken(new TextDecoder('windows-1252').decode(Buffer.from(text))),
    ),
  };
}
