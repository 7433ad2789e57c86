import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const PATIENCE_MS = 120_000;
export const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  // Chromium refuses to start its sandbox as root.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

export function findChromium(): string {
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM || onPath.find(existsSync);
  if (!found) throw new Error('Chromium is not on PATH; install it, or set CHROMIUM to its executable');
  return found;
}

/** Serves `site` on loopback, opens it in headless Chromium, and gives the body of the first POST that it sends. */
export async function reportOf(site: string, profile: string): Promise<string> {
  const executable = findChromium();
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') server.emit('report', await text(request));
    const { pathname } = new URL(request.url!, 'http://127.0.0.1');
    const file = join(site, pathname.endsWith('/') ? 'index.html' : pathname);
    if (!existsSync(file)) return response.writeHead(404).end();
    const type = file.endsWith('.js') ? 'text/javascript' : 'text/html';
    return response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const browser = spawn(executable, [...FLAGS, `--user-data-dir=${profile}`, url], {
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: PATIENCE_MS,
  });
  let log = '';
  browser.stderr.on('data', (chunk) => (log += chunk));
  const exited = once(browser, 'exit');
  try {
    const [report] = await Promise.race([once(server, 'report'), exited.then(() => [])]);
    if (report === undefined) throw new Error(`Chromium ended before the page reported:\n${log}`);
    return report;
  } finally {
    browser.kill();
    server.close().closeAllConnections();
    await exited;
  }
}
