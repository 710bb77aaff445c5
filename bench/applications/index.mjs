// Real applications, each run from a copy on 127.0.0.1. None of their files or texts is in this repository.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { django } from './django.mjs';
import { nodeRed } from './node-red.mjs';
import { redmine } from './redmine.mjs';

export const APPLICATIONS = { django, redmine, nodeRed };

/** Those that APPLICATIONS in the environment names, or all, as `[id, application]`. It names those that are missing. */
export function installed() {
  return (process.env.APPLICATIONS?.split(',') ?? Object.keys(APPLICATIONS)).flatMap((id) => {
    const application = APPLICATIONS[id];
    if (!application)
      throw new Error(`There is no application "${id}". Choose from: ${Object.keys(APPLICATIONS).join(', ')}.`);
    if (application.isInstalled()) return [[id, application]];
    console.log(`${application.name} is not installed. To measure it: ${application.install}`);
    return [];
  });
}

/** With these, no page reaches another host. */
export const launchOptions = {
  // The browser is found only after this file has loaded.
  get executablePath() {
    return process.env.HEADLESS_SHELL_PATH || process.env.CHROMIUM_PATH;
  },
  args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
};

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts the copy that `application.copyTo(dir)` has made. */
export async function start(application, dir) {
  const port = await freePort();
  const [command, args, options] = application.server(dir, port);
  const log = path.join(dir, 'server.log');
  const output = fs.openSync(log, 'w');
  const child = spawn(command, args, { ...options, stdio: ['ignore', output, output] });
  const closed = once(child, 'close').finally(() => fs.closeSync(output));
  const stop = () => (child.kill('SIGKILL'), closed);
  const url = `http://127.0.0.1:${port}`;
  for (const deadline = Date.now() + 300_000; child.exitCode === null && Date.now() < deadline; await sleep(250)) {
    if ((await fetch(url + application.home).catch(() => {}))?.ok) return { url, stop };
  }
  await stop();
  throw new Error(`${application.name} did not start. See ${log}.`);
}

/**
 * Shows each page in turn. The page's context needs the application's URL as its `baseURL`.
 * @public Generated specs import it.
 */
export async function* visit(application, page, names = Object.keys(application.pages)) {
  await application.logIn(page);
  for (const name of names) {
    const way = application.pages[name];
    if (typeof way === 'function') await way(page);
    else if (!(await page.goto(way)).ok()) throw new Error(`${application.name} has no page ${way}.`);
    yield name;
  }
}
