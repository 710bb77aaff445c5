// For ES modules, which cannot see the names that the CommonJS bundle takes over from Playwright as it loads.
import everything from './index.js';

export * from '@playwright/test';
export * from './index.js';
// The names that both have.
export { expect, mergeTests, test, type TestStatus } from './index.js';

export default everything as typeof everything & typeof everything.test;
