import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, type Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { forum } from '../openapi/backend/forum.js';
import { findChromium, FLAGS } from './chromium.js';
import { CHECKOUT } from './project.js';

const servers: ChildProcess[] = [];
let browser: Browser;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
});

afterAll(async () => {
  for (const server of servers) server.kill();
  await browser?.close();
});

/** Starts a server, and gives the address that it prints. */
async function start(...argv: string[]): Promise<string> {
  const server = spawn(process.execPath, argv, { cwd: CHECKOUT, timeout: 300_000 });
  servers.push(server);
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  for await (const line of createInterface(server.stdout)) return /http:\S+/.exec(line)![0];
  throw new Error(`${argv[0]} ended before it served:\n${log}`);
}

it('lets a page list, page, create, edit and delete against serve --stateful', async () => {
  const flags = ['--stateful', '--count', '12', '--seed', '1', '--port', '0'];
  const api = await start('dist/cli/bin.js', 'serve', 'examples/browser/openapi.yaml', ...flags);
  const site = await start('examples/browser/start.mjs', api);
  const page = await browser.newPage({ viewport: { width: 900, height: 560 } });
  const errors: Error[] = [];
  page.on('pageerror', (error) => errors.push(error));
  const shown = (text: string) => page.getByText(text, { exact: true }).waitFor();
  const click = (name: string) => page.getByRole('button', { name }).click();
  const row = (hasText: string) => page.getByRole('row').filter({ hasText });

  await page.goto(site);
  const ids: string[] = [];
  for (const number of [1, 2, 3]) {
    if (number > 1) await click('Next');
    await shown(`Page ${number} of 3, 12 contacts`);
    ids.push(...(await page.locator('td:first-child').allTextContents()));
  }
  expect([ids.length, new Set(ids).size]).toEqual([12, 12]);
  expect(await page.getByRole('button', { name: 'Next' }).isDisabled()).toBe(true);

  await page.getByLabel('Name').fill('Zoë Quill');
  await page.getByLabel('Email').fill('no address');
  await click('Save');
  await page.getByText(/^422: /).waitFor();
  await page.getByLabel('Email').fill('zoe@example.com');
  await click('Save');
  await shown('Page 3 of 3, 13 contacts');

  await row('Zoë Quill').getByText('Edit').click();
  await page.getByLabel('Name').fill('Zoë Marsh');
  await click('Save');
  await shown('Zoë Marsh');
  expect(await row('zoe@example.com').count()).toBe(1);
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });

  await row('Zoë Marsh').getByText('Delete').click();
  await shown('Page 3 of 3, 12 contacts');
  expect(await page.locator('td:first-child').allTextContents()).toEqual(ids.slice(10));
  expect(errors).toEqual([]);
});

it('lets a user sign up, post, edit, reply, like and follow, and shows it all on its own page', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'fluent-fake-forum-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'forum.json'), JSON.stringify(forum));
  const flags = ['--stateful', '--count', '2', '--seed', '1', '--port', '0'];
  const api = await start('dist/cli/bin.js', 'serve', join(folder, 'forum.json'), ...flags);
  const site = createServer((_request, response) => response.end(readFileSync(new URL('forum.html', import.meta.url))));
  onTestFinished(() => site.close().closeAllConnections());
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();
  const errors: unknown[] = [];
  page.on('pageerror', (error) => errors.push(error));
  page.on(
    'requestfailed',
    (request) => request.failure()?.errorText === 'net::ERR_ABORTED' || errors.push(request.url()),
  );
  const [theirs, mine] = [page.getByRole('article').first(), page.getByRole('article').nth(2)];
  const imagesLoad = () =>
    page.waitForFunction('document.images.length > 0 && [...document.images].every((one) => one.naturalWidth > 0)');
  async function submit(name: string, fields: Record<string, string>) {
    for (const [label, value] of Object.entries(fields)) await page.getByLabel(label).fill(value);
    await page.getByRole('button', { name }).click();
  }

  await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/?api=${api}`);
  await submit('Sign up', { Handle: 'ada', Email: 'ada@example.com', Password: 'secret' });
  await page.getByText('Signed in as ada').waitFor();
  await submit('Post', { Title: 'First', Text: 'Hello' });
  await mine.getByLabel('Draft').fill('<b>Second</b>');
  await mine.getByText('Edit').click();
  await mine.getByText('<b>Second</b>').waitFor();
  await theirs.getByLabel('Draft').fill('Agreed');
  await theirs.getByRole('button', { name: 'Reply' }).click();
  await theirs.getByText('You: Agreed').waitFor();
  const likes = Number(/\d+/.exec(await theirs.getByText(/^Like \(/).innerText()));
  await theirs.getByText(/^Like \(/).click();
  await theirs.getByText(`Unlike (${likes + 1})`).waitFor();
  await theirs.getByRole('button', { name: 'Follow' }).click();
  await theirs.getByText('Unfollow').waitFor();
  await page.reload();
  await theirs.getByText('Unfollow').waitFor();
  await imagesLoad();

  await page.goto(api);
  await page.getByRole('cell', { name: '<b>Second</b>' }).waitFor();
  await imagesLoad();
  await page.getByRole('button', { name: 'Reset the rows' }).click();
  await page.getByRole('heading', { name: 'threads 2 rows' }).waitFor();
  expect(errors).toEqual([]);
});
