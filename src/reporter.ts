import { TestNGReporter } from './runner/reporter';

// Not a default export: an ES module that imports this CommonJS file gets module.exports itself.
export = TestNGReporter;
