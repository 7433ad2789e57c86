import { spawn, type ChildProcess } from 'node:child_process';
import { createInterface } from 'node:readline';
import { chromium, type Browser } from 'playwright-core';
import { afterAll, expect, it } from 'vitest';
import { findChromium, FLAGS } from './chromium.js';
import { CHECKOUT } from './project.js';

const servers: ChildProcess[] = [];
let browser: Browser | undefined;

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
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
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
