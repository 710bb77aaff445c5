import path from 'node:path';
import { createProject, recorderSource, viewOf } from './project';
import { startSite } from './site';

/**
 * One run for scenarios that need nothing of their own but specs. It returns a function that adds a scenario's spec,
 * or its files by name, in a folder of their own. That in turn gives the function for a test to call, which resolves
 * to the run as far as it concerns that folder. The specs can use the variables of `startSite`.
 */
export function sharedRun(config: string, files = {}) {
  files = { 'playwright.config.ts': config, ...files };
  let count = 0;
  let running;

  async function run() {
    const site = await startSite();
    const whole = await createProject(files).playwright(['test'], { env: site.env }).finally(site.stop);
    return { whole, site: site.env };
  }

  return (specs) => {
    const folder = `scenario-${++count}`;
    const own = { 'recorder.cjs': recorderSource, ...(typeof specs === 'string' ? { 'a.spec.ts': specs } : specs) };
    for (const [name, content] of Object.entries(own)) files[`${folder}/${name}`] = content;

    return async () => {
      const { whole, site } = await (running ??= run());
      const tests = whole.tests.filter(({ file }) => file.startsWith(`${folder}/`));
      // A spec that does not load leaves every scenario without tests.
      if (!tests.length) throw new Error(`The run has no test in ${folder}.\n${whole.output}`);
      return { ...viewOf(path.join(whole.dir, folder), tests), whole, site };
    };
  };
}
