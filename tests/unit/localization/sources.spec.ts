import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { indexSources, SourceIndex } from '../../../src/localization/sources/source-index';
import { expect, test } from '../messages/folders';
import { inspector, pageOf } from './inspect';

const nothingLeftOut = { bundleFiles: [], testFolders: [] };
const bundles = {
  'en.json': { cart: 'Your shopping cart', out: 'Checkout' },
  'de.json': { cart: 'Warenkorb', out: 'Kasse' },
};

/** Each file has the text "Ships to …" on its second line, and a comment with "Never shown here". */
const sources = {
  'a.js': `// Never shown here, isn't it\nconst url = 'http://shop.localhost/*'; say('Ships to A\\'s door'); /* 'Never shown here' */`,
  'b.tsx': `const B = () => (<p onClick={() => go()}>{/* "Never shown here" */}\n  Ships to B &amp;\n  beyond\n</p>);`,
  'c.vue': `<!-- <p>Never shown here</p> -->\n<input :title="big ? 'Ships to C' : other">`,
  'd.svelte': `{#if big}<b>Don't wait</b>\nShips to D{/if}<!-- "Never shown here" -->`,
  'e.html': `{# <p>Never shown here</p> #}{% comment %}<p>Never shown here</p>{% endcomment %}\n{% if big %}Ships to E{% endif %}`,
  'f.html.erb': `<%# "Never shown here" %>\n<%= link_to "Ships to F", home %>`,
  'g.py': `"""Never shown here"""  # 'Never shown here'\nlabel = f'Ships to G'`,
  'h.hbs': `{{!-- <p>Never shown here</p> --}}\n<img alt="Ships to H">`,
  'i.ts': `x = \`\n<b>Ships to I</b>\`; // "Never shown here"`,
  'j.cshtml': `@* <p>Never shown here</p> *@\r\n<p>Ships to J\\u00e9</p>`,
};
const shown = ["A's door", 'B & beyond', 'C', 'D', 'E', 'F', 'G', 'H', 'I', 'Jé'].map((end) => `Ships to ${end}`);

function finder(load, dir, leftOut = nothingLeftOut) {
  const index = new SourceIndex(indexSources([dir], leftOut));
  const inspect = inspector(load(bundles, { locale: 'de', fallbackLocale: 'en' }), { sources: () => index });
  return (pieces) => inspect(pieces).findings;
}

test('finds literals and template text with their file and line, but no comment and no data', ({ load, folder }) => {
  const findings = finder(load, folder(sources))(pageOf([...shown, 'Never shown here', 'Ships to my aunt']));
  expect(findings.map(({ text, file, line }) => [text, path.basename(file), line])).toEqual(
    Object.keys(sources).map((name, at) => [shown[at], name, 2]),
  );
});

test('a phrase beside a value is one finding, and a name is none', ({ load, folder }) => {
  const find = finder(
    load,
    folder({
      'a.html': `<p>Welcome back, {{ name }}</p><a>Font Awesome</a><h1>Shopping Cart</h1><button>Subscribe</button>
        <p>© The shop and its friends</p><script>note = \`\${count} items are sold out\`; role = 'admin'</script>`,
    }),
  );
  const names = ['Font Awesome', 'Subscribe', '© The shop and its friends', 'admin'];
  const findings = find(
    pageOf(['Welcome back, Ada', 'Welcome back, Bo', 'Shopping Cart:', '3 items are sold out', ...names]),
  );
  expect(findings.map(({ stableText }) => stableText)).toEqual([
    'items are sold out',
    'Shopping Cart',
    'Welcome back,',
    'Welcome back,',
  ]);
  expect(find([{ element: 0, text: 'Subscribe', control: true }])).toHaveLength(1);
});

test('a string that is joined to a value is found', ({ load, folder }) => {
  const code = `a = 'Invoice number: '+n; b = "Welcome back, " +\n name; c = n + ' results were found'; d = 'Ships to you'.trim()`;
  const texts = ['17 results were found', 'Invoice number: 17', 'Welcome back, Ada'];
  const findings = finder(load, folder({ 'a.js': code }))(pageOf([...texts, 'Ships to you and me']));
  expect(findings.map(({ text }) => text)).toEqual(texts);
});

test('leaves out tests, bundles and what git ignores, and counts the files that it skips', ({ folder }) => {
  const perLanguage = ['picker-de.js', 'picker-en-GB.js', 'picker-fi.js', 'de/menu.js', 'en/menu.js'];
  const names = [
    'a.spec.ts',
    'tests/b.js',
    'pages/c.ts',
    'texts.js',
    'built/d.js',
    'node_modules/e.js',
    'f.json',
    ...perLanguage,
  ];
  const dir = folder({
    ...Object.fromEntries(names.map((name) => [name, `'Never shown here'`])),
    '.gitignore': 'built',
    'add-to.js': `'Ships to you'`,
    'add-en.html': Buffer.from('\ufeff<p>Ships to all</p>', 'utf16le'),
    'binary.ts': Buffer.from([71, 0, 1]),
    'packed.js': `'Never shown here';`.repeat(1000),
    'huge.js': `'Never shown here';\n`.repeat(60_000),
  });
  execFileSync('git', ['init', '-q'], { cwd: dir });
  const bundleFiles = ['en', 'de-DE'].map((locale) => ({ path: path.join(dir, 'texts.js'), locale }));
  const leftOut = { bundleFiles, testFolders: [dir, path.join(dir, 'pages')] };
  const { places, read, skipped } = indexSources([dir], leftOut);
  expect([places.map(([text]) => text), read, skipped]).toEqual([['Ships to all', 'Ships to you'], 2, 3]);
});

test('a folder that is missing or has no sources is an error', ({ folder }) => {
  const dir = folder({ 'notes.md': 'Ships to you' });
  expect(() => indexSources([path.join(dir, 'src')], nothingLeftOut)).toThrow('there is no such folder');
  expect(() => indexSources([dir], nothingLeftOut)).toThrow('has no code or templates');
});
