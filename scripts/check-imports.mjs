// Fails if an import in src/ points up or sideways in the layout that docs/architecture.md describes, or if files
// import each other in a circle, be it only for types.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const layers = [
  ['.'],
  ['cli'],
  ['runner', 'worker'],
  ['run-tests'],
  ['config'],
  ['reports'],
  ['history', 'plan', 'localization'],
  ['retry', 'listeners', 'messages', 'masking'],
  ['failures'],
  ['playwright'],
  ['model'],
  ['input'],
];
// Inside src/messages. A key goes from the bottom to the top: its text is found, filled in and compared.
const messageLayers = [
  ['.'],
  ['check'],
  ['api'],
  ['verdict'],
  ['look-up'],
  ['syntaxes'],
  ['bundles'],
  ['files'],
  ['libraries'],
  ['formats', 'markup'],
  ['match', 'locale-data'],
  ['base'],
];
const pureLogic = ['retry', 'plan', 'listeners', 'messages', 'masking'];

const src = path.resolve(process.argv[2] ?? path.join(import.meta.dirname, '../src'));
const layouts = [
  { name: 'src', root: src, layers },
  { name: 'src/messages', root: path.join(src, 'messages'), layers: messageLayers },
];

const layerOf = (folder, layout) => layout.layers.findIndex((folders) => folders.includes(folder));
const isInside = (target, { root }) => `${target}${path.sep}`.startsWith(root + path.sep);

function folderOf(target, layout) {
  const [first, ...rest] = path.relative(layout.root, target).split(path.sep);
  return rest.length || layerOf(first, layout) !== -1 ? first : '.';
}

function importsOf(node, found = []) {
  if ((ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier) {
    found.push({ name: node.moduleSpecifier.text, typeOnly: node.importClause?.isTypeOnly ?? node.isTypeOnly });
  } else if (ts.isCallExpression(node) && ['require', 'import'].includes(node.expression.getText())) {
    found.push({ name: node.arguments[0].text ?? '', typeOnly: false });
  } else if (ts.isImportTypeNode(node)) {
    found.push({ name: node.argument.literal.text, typeOnly: true });
  }
  ts.forEachChild(node, (child) => void importsOf(child, found));
  return found;
}

function problemWith(file, { name, typeOnly }) {
  if (!name.startsWith('.')) {
    const loadsPlaywright = /^(@playwright\/|playwright)/.test(name) && !typeOnly;
    return loadsPlaywright && folderOf(file, layouts[0]) !== 'worker' && file !== path.join(src, 'index.ts')
      ? 'only src/worker may load Playwright'
      : undefined;
  }
  const target = path.resolve(path.dirname(file), name);
  const layout = layouts.findLast((one) => isInside(file, one) && isInside(target, one)) ?? layouts[0];
  const [from, to] = [file, target].map((one) => folderOf(one, layout));
  if (to === from || (typeOnly && pureLogic.includes(from) && pureLogic.includes(to))) return undefined;
  if (layerOf(to, layout) > layerOf(from, layout)) return undefined;
  return `${layout.name}/${from} must not import ${layout.name}/${to}`;
}

function complain(message) {
  console.error(message);
  process.exitCode = 1;
}

const files = fs.readdirSync(src, { recursive: true }).filter((name) => name.endsWith('.ts'));
const graph = new Map();
for (const name of files) {
  const file = path.join(src, name);
  for (const layout of layouts.filter((one) => isInside(file, one))) {
    const folder = folderOf(file, layout);
    if (layerOf(folder, layout) === -1) complain(`${layout.name}/${folder} is not in the layout.`);
  }
  const imports = importsOf(ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
  for (const imported of imports) {
    const problem = problemWith(file, imported);
    if (problem) complain(`src/${name} imports "${imported.name}", but ${problem}.`);
  }
  const targets = imports
    .filter((imported) => imported.name.startsWith('.'))
    .map((imported) => path.join(path.dirname(name), imported.name))
    .flatMap((target) => files.find((each) => each === `${target}.ts` || each === path.join(target, 'index.ts')) ?? []);
  graph.set(name, new Set(targets));
}

const cleared = new Set();
function refuseCircles(name, trail) {
  if (trail.includes(name))
    return complain(`A circle of imports: ${[...trail.slice(trail.indexOf(name)), name].join(' → ')}`);
  if (cleared.has(name)) return;
  for (const target of graph.get(name)) refuseCircles(target, [...trail, name]);
  cleared.add(name);
}
for (const name of files) refuseCircles(name, []);

if (!process.exitCode) console.log(`The imports of ${files.length} files point down, and form no circle.`);
