// Preloaded into the test projects' processes. There are hundreds, and each would parse the same 10 MB of Playwright
// again. This keeps V8's compiled code, as NODE_COMPILE_CACHE does from Node 22 on.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const v8 = require('node:v8');
const vm = require('node:vm');

const bundles = /[\\/]playwright(-core)?[\\/]lib[\\/].*(Bundle|expect)\.js$/;
const loadAsUsual = Module._extensions['.js'];

Module._extensions['.js'] = (module, filename) => {
  if (!bundles.test(filename)) return loadAsUsual(module, filename);
  const entry = path.join(process.env.E2E_COMPILE_CACHE, `${v8.cachedDataVersionTag()}-${path.basename(filename)}`);
  const cachedData = fs.existsSync(entry) ? fs.readFileSync(entry) : undefined;
  // As UTF-16 the source needs no decoding, which takes as long as loading the compiled code.
  const source = cachedData
    ? fs.readFileSync(`${entry}.source`).toString('utf16le')
    : Module.wrap(fs.readFileSync(filename, 'utf8'));
  const importModuleDynamically = vm.constants.USE_MAIN_CONTEXT_DEFAULT_LOADER;
  const script = new vm.Script(source, { filename, cachedData, importModuleDynamically });

  // By the exit, the functions that a run calls have been compiled too.
  if (!cachedData) {
    process.once('exit', () => {
      publish(`${entry}.source`, Buffer.from(source, 'utf16le'));
      publish(entry, script.createCachedData());
    });
  }
  const { exports } = module;
  script
    .runInThisContext()
    .call(exports, exports, Module.createRequire(filename), module, filename, path.dirname(filename));
};

function publish(file, content) {
  fs.writeFileSync(`${file}.${process.pid}`, content);
  fs.renameSync(`${file}.${process.pid}`, file);
}
