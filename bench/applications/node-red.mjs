/* global $, RED */
import fs from 'node:fs';
import path from 'node:path';
import { rewriteJson } from './rewrite.mjs';

const INSTALLED = path.resolve(process.env.NODE_RED_DIR ?? path.join(import.meta.dirname, '../../.tmp/node-red'));
const FOLDERS = ['editor-client', 'nodes'].map((name) => `node_modules/@node-red/${name}/locales`);

const SETTINGS = {
  uiHost: '127.0.0.1',
  flowFile: 'flows.json',
  editorTheme: { tours: false, palette: { catalogues: [] }, codeEditor: { lib: 'ace' } },
  telemetry: { enabled: false, updateNotification: false },
};
const TYPES = ['inject', 'change', 'delay', 'http request', 'csv', 'trigger'];
const FLOWS = [
  { id: 'tab', type: 'tab', label: 'Orchard' },
  ...TYPES.map((type, at) => ({ id: type, type, z: 'tab', name: `N${at}`, x: 200, y: 60 + 60 * at, wires: [[]] })),
];

async function load(page) {
  await page.goto('/');
  await page.locator('.red-ui-flow-node').first().waitFor();
  await page.locator('#red-ui-loading-progress').waitFor({ state: 'hidden' });
  // The tips come at random, so no two visits would show the same.
  await page.addStyleTag({ content: '.red-ui-help-tips { display: none !important }' });
}

/** The editor, after something has been done in it. It is slow to load, so what is open is closed instead. */
const editor = (action, argument) => async (page) => {
  if (page.url() === 'about:blank') await load(page);
  await page.evaluate(() => {
    $('.ui-dialog-content:visible').dialog('close');
    $('.red-ui-menu-dropdown:visible').hide();
    $('.red-ui-tray').find('#node-dialog-cancel, #node-dialog-ok').first().trigger('click');
  });
  await page.locator('.red-ui-tray').waitFor({ state: 'detached' });
  await page.evaluate(action, argument);
  // Its trays slide in.
  await page.waitForTimeout(2000);
};
const invoke = (name) => editor((action) => void RED.actions.invoke(action), `core:${name}`);
const edit = (type) => editor((id) => void RED.editor.edit(RED.nodes.node(id)), type);

export const nodeRed = {
  name: 'Node-RED',
  install: 'npm install --prefix .tmp/node-red node-red@4, or name such a folder in NODE_RED_DIR',
  isInstalled: () => fs.existsSync(path.join(INSTALLED, 'node_modules/node-red')),
  locales: ['de', 'ja'],
  original: 'en-US',
  home: '/',
  messages: (dir) =>
    FOLDERS.map((folder) => ({
      dir: path.join(dir, folder),
      library: 'i18next',
      i18next: { interpolation: { prefix: '__', suffix: '__' }, defaultNS: 'editor', fallbackLng: 'en-US' },
    })),
  sources: (dir) =>
    ['editor-client/public/red', 'nodes/core'].map((folder) => path.join(dir, 'node_modules/@node-red', folder)),
  // The types of nodes keep their names in every language.
  ignore: [{ selector: '.red-ui-palette-node' }],

  copyTo(dir) {
    fs.cpSync(path.join(INSTALLED, 'node_modules'), path.join(dir, 'node_modules'), { recursive: true });
    fs.mkdirSync(path.join(dir, 'user'));
    fs.writeFileSync(path.join(dir, 'user/settings.js'), `module.exports = ${JSON.stringify(SETTINGS)};`);
    fs.writeFileSync(path.join(dir, 'user/flows.json'), JSON.stringify(FLOWS));
  },

  server: (dir, port) => [
    process.execPath,
    ['node_modules/node-red/red.js', '--no-telemetry', '-u', path.join(dir, 'user'), '-p', port],
    { cwd: dir },
  ],

  rewrite(dir, locale, change) {
    for (const folder of FOLDERS) {
      for (const name of fs.readdirSync(path.join(INSTALLED, folder, locale)).filter((one) => one.endsWith('.json'))) {
        rewriteJson(...[INSTALLED, dir].map((base) => path.join(base, folder, locale, name)), change);
      }
    }
  },

  logIn() {},

  pages: {
    menu: editor(() => document.querySelector('#red-ui-header-button-sidemenu').click()),
    settings: invoke('show-user-settings'),
    keyboard: invoke('show-help'),
    import: invoke('show-import-dialog'),
    palette: invoke('manage-palette'),
    inject: edit('inject'),
    'http request': edit('http request'),
    export: invoke('show-export-dialog'),
    csv: edit('csv'),
    trigger: edit('trigger'),
  },
};
