// Fails if an import in src/ points up or sideways in the layout that docs/architecture.md describes.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const layers = [
  ['.'],
  ['cli'],
  ['config'],
  ['runner', 'worker'],
  ['settings'],
  ['reports'],
  ['retry', 'plan', 'listeners', 'messages'],
  ['playwright'],
  ['model'],
  ['input'],
];
const pureLogic = ['retry', 'plan', 'listeners', 'messages'];

const src = path.resolve(process.argv[2] ?? path.join(import.meta.dirname, '../src'));
const layerOf = (folder) => layers.findIndex((folders) => folders.includes(folder));

function folderOf(target) {
  const [first, ...rest] = path.relative(src, target).split(path.sep);
  return rest.length || layerOf(first) !== -1 ? first : '.';
}

function importsOf(node, found = []) {
  if ((ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier) {
    found.push({ name: node.moduleSpecifier.text, typeOnly: node.importClause?.isTypeOnly ?? node.isTypeOnly });
  } else if (ts.isCallExpression(node) && ['require', 'import'].includes(node.expression.getText())) {
    found.push({ name: node.arguments[0].text ?? '', typeOnly: false });
  }
  ts.forEachChild(node, (child) => void importsOf(child, found));
  return found;
}

function problemWith(file, { name, typeOnly }) {
  const from = folderOf(file);
  if (layerOf(from) === -1) return `src/${from} is not in the layout`;
  if (!name.startsWith('.')) {
    const loadsPlaywright = /^(@playwright\/|playwright)/.test(name) && !typeOnly;
    return loadsPlaywright && from !== 'worker' ? 'only src/worker may load Playwright' : undefined;
  }
  const to = folderOf(path.resolve(path.dirname(file), name));
  if (to === from || (typeOnly && pureLogic.includes(from) && pureLogic.includes(to))) return undefined;
  return layerOf(to) > layerOf(from) ? undefined : `src/${from} must not import src/${to}`;
}

const files = fs.readdirSync(src, { recursive: true }).filter((name) => name.endsWith('.ts'));
for (const name of files) {
  const file = path.join(src, name);
  const source = ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  for (const imported of importsOf(source)) {
    const problem = problemWith(file, imported);
    if (!problem) continue;
    console.error(`src/${name} imports "${imported.name}", but ${problem}.`);
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`The imports of ${files.length} files point down.`);
