import fs from 'node:fs';
import path from 'node:path';
import { test as base } from '@playwright/test';
import { expectMessage, loadMessages } from '../../../src/messages';

export { expect } from '@playwright/test';

/** Why a text is not a message, as a matcher would say it, or undefined if it is. */
export function explainMismatch(messages, key, args, text) {
  const expected = expectMessage(messages, key, args);
  return expected.matches(text) ? undefined : expected.explain(text);
}

export const test = base.extend({
  /** Writes files to a new folder and returns its path. An object is written as JSON. */
  folder: async ({}, use, testInfo) => {
    let count = 0;
    await use((files) => {
      const dir = testInfo.outputPath(`bundles${count++}`);
      fs.mkdirSync(dir, { recursive: true });
      for (const [name, content] of Object.entries(files)) {
        const isText = typeof content === 'string' || Buffer.isBuffer(content);
        fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
        fs.writeFileSync(path.join(dir, name), isText ? content : JSON.stringify(content, null, 2));
      }
      return dir;
    });
  },
  /** The messages of such a folder, in en-US and UTC unless the options say otherwise. */
  load: async ({ folder }, use) => {
    await use((files, options = {}) =>
      loadMessages({ dir: folder(files), locale: 'en-US', timeZone: 'UTC', ...options }),
    );
  },
});
