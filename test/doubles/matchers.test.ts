import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import * as doubles from 'fluent-fake/doubles';
import { expect, it, onTestFinished, vi } from 'vitest';

const { Behavior, stub } = doubles;
const require = createRequire(import.meta.url);
const SHARED = require.resolve('./fixtures/matchers.cjs');

require(SHARED)({ test: it, expect, runner: vi }, doubles);

it('passes the same tests under Jest', { timeout: 120_000 }, () => {
  const rootDir = mkdtempSync(join(tmpdir(), 'fluent-fake-jest-'));
  onTestFinished(() => rmSync(rootDir, { recursive: true }));
  const entry = fileURLToPath(new URL('../../src/doubles/index.ts', import.meta.url));
  buildSync({ entryPoints: [entry], bundle: true, platform: 'node', outfile: join(rootDir, 'doubles.js') });
  const source = `require(${JSON.stringify(SHARED)})({ test, expect, runner: jest }, require('./doubles.js'));`;
  writeFileSync(join(rootDir, 'matchers.test.js'), source);
  const args = [require.resolve('jest/bin/jest'), '-i', '--config', JSON.stringify({ rootDir, transform: {} })];
  const { stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', env: { ...process.env, FORCE_COLOR: '0' } });
  expect(stderr).toContain('7 passed, 7 total');
});

it("works with vitest's matchers of promises and of order", async () => {
  const db = stub<{ open(): Promise<number> }>().setup(
    (d) => d.open(),
    Behavior.series([Behavior.resolves(1), Behavior.rejects('no')]),
  ).dummy;
  const log = stub.fn().dummy;
  await db.open();
  log('opened');
  await expect(db.open()).rejects.toBe('no');
  expect(db.open).toHaveResolvedTimes(1);
  expect(db.open).toHaveNthResolvedWith(1, 1);
  expect(log).toHaveBeenCalledExactlyOnceWith('opened');
  expect(vi.mocked(db.open)).toHaveBeenCalledBefore(vi.mocked(log));
  expect(vi.mocked(db.open)).not.toHaveBeenCalledAfter(vi.mocked(log));
});
