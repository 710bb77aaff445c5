import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { test as base } from './project';

const listen = (server) => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
const urlOf = (server) => `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

function respond(request, response) {
  const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
  if (pathname === '/reset') request.socket.resetAndDestroy();
  else if (pathname === '/status') response.writeHead(Number(searchParams.get('code'))).end();
  else if (pathname === '/favicon.ico') response.writeHead(204).end();
  else if (pathname !== '/hang')
    response.writeHead(200, { 'content-type': 'text/html' }).end(searchParams.get('html') ?? '');
}

/**
 * `env` has the environment variables for a project. SITE answers `/?html=…` and `/status?code=…`, resets `/reset` and
 * never answers `/hang`. DOWN is a server that has been stopped.
 */
export async function startSite() {
  const [server, stopped] = [http.createServer(respond), http.createServer()];
  await Promise.all([listen(server), listen(stopped)]);
  const env = { SITE: urlOf(server), DOWN: urlOf(stopped) };
  stopped.close();
  return { env, stop: () => server.close().closeAllConnections() };
}

export const test = base.extend({
  site: async ({}, use) => {
    const { env, stop } = await startSite();
    await use(env);
    stop();
  },
});
