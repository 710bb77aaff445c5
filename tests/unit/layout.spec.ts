import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';

test('the import check refuses what points up or sideways', ({}, testInfo) => {
  const files = {
    'runner/a.ts': `import type { X } from '../worker/b'; import { y } from '../model/c';`,
    'model/c.ts': `const lazy = () => require('../retry');`,
    'plan/d.ts': `import { test } from '@playwright/test'; import type { Z } from '../messages';`,
    'messages/bundles/e.ts': `import type { X } from '../syntaxes'; import { y } from '../files/f'; import '../../model/c';`,
    'messages/formats/g.ts': `import { x } from '../markup/h';`,
  };
  for (const [name, source] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(testInfo.outputPath(name)), { recursive: true });
    fs.writeFileSync(testInfo.outputPath(name), source);
  }
  const script = path.join(__dirname, '../../scripts/check-imports.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script, testInfo.outputDir], { encoding: 'utf8' });
  expect(status).toBe(1);
  expect(stderr.match(/(?<=but ).*/g).sort()).toEqual([
    'only src/worker may load Playwright.',
    'src/messages/bundles must not import src/messages/syntaxes.',
    'src/messages/formats must not import src/messages/markup.',
    'src/model must not import src/retry.',
    'src/runner must not import src/worker.',
  ]);
});
