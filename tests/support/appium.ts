import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net, { type AddressInfo } from 'node:net';
import path from 'node:path';
import { root } from './install-build';

const app = `<app>
  <MockLayout id="form">
    <MockInputField id="name"/>
    <MockInputField id="password"/>
    <MockButton id="delete" showAlert="sure"/>
  </MockLayout>
  <alert id="sure" text="Really delete?"/>
</app>`;

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A real Appium server with its fake driver, which it finds among the checkout's packages. The app goes into `dir`. */
export async function startAppium(dir) {
  fs.mkdirSync(dir, { recursive: true });
  fs.writeFileSync(path.join(dir, 'app.xml'), app);
  const port = await freePort();
  const args = [require.resolve('appium/index.js'), 'server', '--address', '127.0.0.1', '--port', `${port}`];
  const server = spawn(process.execPath, args, { cwd: root, env: { ...process.env, APPIUM_HOME: root } });
  let output = '';
  await new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr])
      stream.on('data', (chunk) => (output += chunk).includes('listener started') && resolve(undefined));
    server.on('exit', () => reject(new Error(`Appium has stopped:\n${output}`)));
  });
  const capabilities = {
    platformName: 'Fake',
    'appium:automationName': 'Fake',
    'appium:app': path.join(dir, 'app.xml'),
  };
  return { port, capabilities, stop: () => server.kill() };
}
