import { chromium, createProject, expect, test } from '../support/project';
import { repositoryFiles } from '../support/repository';

/** Follows a page as its reader would: saves each file, runs each command, and looks for the lines that it shows. */
async function follow(page) {
  const files = {};
  const text = repositoryFiles(page)[page].toString();
  const blocks = [...text.matchAll(/(?:`([\w/.]+)`:\n\n)?^```(\w+)\n([^]*?)^```/gm)];
  const runs = [];
  for (const [, named, language, code] of blocks) {
    const file = named ?? /^\/\/ ([\w.]+\.ts)/.exec(code)?.[1];
    const browser = JSON.stringify({ use: { launchOptions: { executablePath: chromium } } });
    if (file) files[file] = code.replace('defineConfig({', `defineConfig(${browser}, {`);
    if (code.startsWith('npx playwright test')) {
      runs.push(await createProject(files).playwright(code.trim().split(' ').slice(2)));
    }
    for (const line of language === 'text' ? code.trim().split('\n') : []) {
      const parts = line.split('…').map((part) => part.replace(/\W/g, '\\$&'));
      expect(runs.at(-1).output).toMatch(new RegExp(parts.join('.*')));
    }
  }
  return runs;
}

test("the guide's code does what the guide shows", async () => {
  const runs = await follow('docs/guide.md');
  expect(runs.map(({ exitCode }) => exitCode)).toEqual([0, 0, 1, 0]);
  expect(runs[0].read('test-output/report.html')).toContain('Ask for help');
  expect(runs[2].read('test-output/report.html')).toContain('no such coupon');
  expect(runs[2].output).toContain('Retries: 2');
});
