import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CacheFolder } from '../../src/loader/cache-folder.js';
import { BUILD, EXPECTED, observe, PACK, project } from './project.js';

const IMPORT = `const { Fake } = await import('fluent-fake');`;
const build = (cwd: string, env?: Record<string, string>, flags?: string[]) =>
  observe(cwd, `${IMPORT} value = ${BUILD}`, env, flags);
const folderIn = (cwd: string) => join(cwd, 'node_modules/.cache/fluent-fake');
const filesIn = (cwd: string) =>
  readdirSync(folderIn(cwd), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name));
const timesIn = (cwd: string) => filesIn(cwd).map((file) => statSync(file).mtimeMs);
const COMPILED = { value: EXPECTED, uncached: expect.toSatisfy((count: number) => count > 2) };
const CACHED = { value: EXPECTED, uncached: 0 };

describe.concurrent('the code cache', () => {
  it('serves the next process, through import or require, with the same value', async () => {
    const cwd = project();
    expect(await build(cwd)).toMatchObject(COMPILED);
    const times = timesIn(cwd);
    expect(await build(cwd)).toMatchObject(CACHED);
    const required = `const { Fake } = process.getBuiltinModule('node:module').createRequire(process.cwd() + '/')('fluent-fake');`;
    expect(await observe(cwd, `${required} value = ${BUILD}`)).toMatchObject(CACHED);
    expect(timesIn(cwd)).toEqual(times);
  });

  it('is filled for a first build by an import alone, and then only gains files', async () => {
    const cwd = project();
    await observe(cwd, IMPORT);
    const before = new Map(filesIn(cwd).map((file) => [file, statSync(file).mtimeMs]));
    expect(await observe(cwd, `${IMPORT} Fake(z.object({ name: z.string() }), { seed: 1 }).build()`)).toMatchObject({
      uncached: 0,
    });
    await build(cwd);
    expect(filesIn(cwd).length).toBeGreaterThan(before.size);
    for (const [file, time] of before) expect(statSync(file).mtimeMs).toBe(time);
  });

  it("leaves a run's own seeds alone while it is filled", async () => {
    const cwd = project();
    const unseeded = `${IMPORT} value = [];
      for (const _ of 'abc') value.push(await Fake(z.uuid()).build());`;
    const { value } = await observe(cwd, unseeded, { FAKE_SEED: 'run_1', NODE_DISABLE_COMPILE_CACHE: '1' });
    expect(new Set(value as unknown[]).size).toBe(3);
    expect((await observe(cwd, unseeded, { FAKE_SEED: 'run_1' })).value).toEqual(value);
  });

  it('is whole after processes write it at once', async () => {
    const cwd = project();
    const results = await Promise.all([1, 2, 3, 4].map(() => build(cwd)));
    expect(results.map(({ value }) => value)).toEqual(Array(4).fill(EXPECTED));
    expect(filesIn(cwd).filter((file) => file.includes('draft'))).toEqual([]);
    expect(await build(cwd)).toMatchObject(CACHED);
  });

  it('replaces damaged files', async () => {
    const cwd = project();
    await build(cwd);
    for (const file of filesIn(cwd)) {
      const bytes = readFileSync(file);
      writeFileSync(file, bytes.fill(7, bytes.length >> 1, (bytes.length >> 1) + 9));
    }
    expect(await build(cwd)).toMatchObject(COMPILED);
    for (const file of filesIn(cwd)) truncateSync(file, 2);
    expect(await build(cwd)).toMatchObject(COMPILED);
    expect(await build(cwd)).toMatchObject(CACHED);
  });

  it("refuses one chunk's bytecode in the file of another", () => {
    const cwd = project();
    const folder = new CacheFolder(join(cwd, PACK), 'version');
    folder.write(() => [['one', Buffer.from('bytecode')]]);
    expect(String(folder.read('one'))).toBe('bytecode');
    const [file] = filesIn(cwd);
    copyFileSync(file!, file!.replace('one.bin', 'other.bin'));
    expect(folder.read('other')).toBeUndefined();
  });

  it('does not outlive an edit of the code, even one of the same length', async () => {
    const cwd = project();
    const refusal = `${IMPORT} try { Fake(7) } catch (error) { value = error.message }`;
    expect((await observe(cwd, refusal)).value).toContain('is not a schema');
    writeFileSync(join(cwd, PACK), readFileSync(join(cwd, PACK), 'utf8').replaceAll('not a schema', 'NOT A SCHEMA'));
    expect((await observe(cwd, refusal)).value).toContain('is NOT A SCHEMA');
  });

  it('keeps a folder for each set of V8 flags, and only the newest folders', async () => {
    const cwd = project();
    for (let old = 0; old < 20; old++) {
      mkdirSync(join(folderIn(cwd), `old-${old}`), { recursive: true });
      writeFileSync(join(folderIn(cwd), `old-${old}/chunk.bin`), '');
    }
    await build(cwd);
    expect(await build(cwd, {}, ['--expose-gc'])).toMatchObject(COMPILED);
    expect(await build(cwd)).toMatchObject(CACHED);
    expect(readdirSync(folderIn(cwd))).toHaveLength(8);
  });

  it('is left out where its folder cannot be made', async () => {
    const cwd = project();
    writeFileSync(join(cwd, 'node_modules/.cache'), '');
    await build(cwd);
    expect(await build(cwd)).toMatchObject(COMPILED);
  });

  it('is switched off by NODE_DISABLE_COMPILE_CACHE', async () => {
    const cwd = project();
    expect(await build(cwd, { NODE_DISABLE_COMPILE_CACHE: '1' })).toMatchObject(COMPILED);
    expect(existsSync(folderIn(cwd))).toBe(false);
  });

  it('serves a plain run after a run that measured coverage', async () => {
    const cwd = project();
    await build(cwd, { NODE_V8_COVERAGE: join(cwd, 'coverage') });
    expect((await build(cwd)).value).toEqual(EXPECTED);
  });

  it('is not seen or stopped by a test that stubs the file system', async () => {
    const cwd = project();
    const stubbed = `${IMPORT}
      const fs = process.getBuiltinModule('node:fs');
      const real = { ...fs };
      const calls = [];
      for (const name of Object.keys(fs).filter((name) => name.endsWith('Sync'))) fs[name] = () => calls.push(name);
      value = [${BUILD}, calls];
      await new Promise(setImmediate);
      for (const name of Object.keys(fs).filter((name) => name.endsWith('Sync'))) fs[name] = real[name];`;
    expect((await observe(cwd, stubbed)).value).toEqual([EXPECTED, []]);
    expect(await build(cwd)).toMatchObject(CACHED);
  });
});
