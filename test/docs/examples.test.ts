import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { describe, expect, inject, it } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const pages = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)];
const BLOCK = /^```ts\n([^]*?)^```\n(?:\n```text output\n([^]*?)^```)?/gm;

const scratch = mkdtempSync(join(inject('scratch'), 'docs-'));

async function run(file: string): Promise<string> {
  const env = { ...process.env, FORCE_COLOR: '0', FAKE_SEED: '' };
  return (await promisify(execFile)(process.execPath, [file], { cwd: scratch, env })).stdout;
}

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(root, page), 'utf8');

  [...text.matchAll(BLOCK)].forEach(([, code, output], at) => {
    it.concurrent(`runs block ${at + 1}${output === undefined ? '' : ' and shows its real output'}`, async () => {
      const file = join(scratch, `${page.replace(/\W/g, '-')}-${at}.mjs`);
      writeFileSync(file, transformSync(code!, { loader: 'ts', format: 'esm', target: 'node20' }).code);
      await expect(run(file)).resolves.toEqual(output ?? expect.any(String));
    });
  });

  it('links only to files that exist', () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) => target!);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});

it('runs the shop example', async () => {
  expect(await run(join(root, 'examples/shop.mjs'))).toMatch(/'admin'[^]*[A-Z]{3}-\d{4}/);
});
