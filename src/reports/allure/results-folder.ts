import fs from 'node:fs';
import path from 'node:path';

/** Allure would show an earlier run's results as this one's. History and other files that CI adds are kept. */
export function removeOldResults(resultsDir: string): void {
  if (!fs.existsSync(resultsDir)) return;
  for (const name of fs.readdirSync(resultsDir)) {
    if (/-(result\.json|container\.json|globals\.json|attachment(\..*)?)$/.test(name)) {
      fs.rmSync(path.join(resultsDir, name), { force: true });
    }
  }
}
