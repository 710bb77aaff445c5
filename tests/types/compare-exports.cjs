// Compiles the files that it is given, and prints for each its errors and the names that are not Playwright's own.
const ts = require(process.env.TYPESCRIPT);

const files = process.argv.slice(2);
const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: ['node'] };
const program = ts.createProgram(files, options);
const checker = program.getTypeChecker();

function exportsOf(file, name) {
  const { moduleSpecifier } = file.statements.find((statement) => statement.moduleSpecifier?.text === name);
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier));
  const origin = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  return new Map(symbols.map((symbol) => [symbol.name, origin(symbol)]));
}

const found = files.map((name) => {
  const file = program.getSourceFile(name);
  const [theirs, ours] = [exportsOf(file, '@playwright/test'), exportsOf(file, 'playwright-testng')];
  const names = [...theirs.keys()].sort();
  return {
    errors: ts.formatDiagnostics(program.getSemanticDiagnostics(file), ts.createCompilerHost(options)),
    missing: names.filter((each) => !ours.has(each)),
    replaced: names.filter((each) => ours.get(each) !== theirs.get(each)),
  };
});
console.log(JSON.stringify(found));
