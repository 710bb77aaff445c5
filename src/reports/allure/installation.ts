// Which allure-playwright serves: the user's own, or the one that the build puts into dist/.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { AllureReporterClass } from './types';

const packageName = 'allure-playwright';
const ourCopy = path.join(__dirname, packageName);

/** Whether a reporter's id is the package allure-playwright, by name or by a path to it or to its entry file. */
export function isAllurePlaywright(id: string): boolean {
  return /(^|[\\/])allure-playwright([\\/](dist([\\/](cjs|esm))?([\\/]index(\.js)?)?)?)?$/.test(id);
}

/** The user's own copy if they list one, resolved as Playwright would. */
export function loadReporter(listedId: string | undefined, configDir: string): AllureReporterClass {
  const id = listedId === packageName ? installed(packageName, configDir) : listedId;
  return (requireFrom(configDir)(id ?? ourCopy) as { default: AllureReporterClass }).default;
}

/** A reporter's id, or our copy for an allure-playwright that the config lists and the user has not installed. */
export function orOurCopy(id: string): string {
  const isMissing = id === packageName && ![process.cwd(), __dirname].some((folder) => installed(id, folder));
  return isMissing ? path.join(ourCopy, 'index.js') : id;
}

/**
 * `allure.step()` and the rest of allure-js-commons ask this global for their runtime. Without it they look for an
 * installed allure-playwright, and drop every call if there is none.
 */
export function provideAllureRuntime(): void {
  const shared = globalThis as { allureTestRuntime?: () => unknown };
  const onFirstCall = (): unknown => {
    try {
      requireFrom(__dirname)(installed(`${packageName}/autoconfig`, process.cwd()) ?? path.join(ourCopy, 'autoconfig'));
    } catch {
      // No test is running, and Allure warns of that.
    }
    return shared.allureTestRuntime === onFirstCall ? undefined : shared.allureTestRuntime?.();
  };
  shared.allureTestRuntime ??= onFirstCall;
}

function installed(id: string, folder: string): string | undefined {
  try {
    return requireFrom(folder).resolve(id);
  } catch {
    return undefined;
  }
}

function requireFrom(folder: string): NodeJS.Require {
  return createRequire(path.join(folder, 'index.js'));
}
