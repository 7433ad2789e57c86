import { once } from 'node:events';
import fs from 'node:fs';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { complaint, fileOf, folderOf, generate, Recorder, run, start } from './run.js';
import { objectOf, USER } from './samples.js';

const user = fileOf('user.json', USER);
const ENDLESS = ['generate', user, '--count', '1e9', '--format', 'ndjson'];
const isWindows = process.platform === 'win32';

describe('standard output', () => {
  it('gets no more until it has taken what it was given', async () => {
    const stdout = new Writable({ write: (_, __, done) => stdout.emit('held', done) });
    const outcome = run(ENDLESS, { stdout });
    const [done] = await once(stdout, 'held');
    const held = stdout.writableLength;
    for (let turn = 0; turn < 20; turn++) await setImmediate();
    expect(stdout.writableLength).toBe(held);
    expect(held).toBeLessThan(100_000);
    done(new Error('the disk is full'));
    expect(await outcome).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/standard output.*the disk is full/),
    });
  });

  it('may be closed early, which ends the run quietly', async () => {
    const child = start(...ENDLESS);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
  });
});

describe('progress', () => {
  async function shown(isTerminal: boolean, stdout: Recorder): Promise<string> {
    let clock = 0;
    const spy = vi.spyOn(performance, 'now').mockImplementation(() => (clock += 10));
    onTestFinished(() => spy.mockRestore());
    const stderr = new Recorder(isTerminal);
    await run(['generate', user, '--count', '200'], { stdout, stderr });
    return stderr.text;
  }

  it('shows on a terminal, and is erased at the end', async () => {
    const screen = await shown(true, new Recorder());
    expect(screen).toMatch(/\d+% \[#+-+\] \d+ of 200 rows, \d+ s left/);
    expect(screen.slice(-4)).toBe('\r\x1b[K');
  });

  it('stays out of a log, and from among the rows', async () => {
    expect(await shown(false, new Recorder())).toBe('');
    expect(await shown(true, new Recorder(true))).toBe('');
  });
});

describe('--out', () => {
  it('takes its format from the ending, and replaces the file', async () => {
    const path = folderOf({ 'users.csv': 'old' });
    expect(await generate(user, '--out', path('users.csv'))).toBe('');
    expect(fs.readFileSync(path('users.csv'), 'utf8')).toBe(await generate(user, '--format', 'csv'));
    expect(fs.readdirSync(path('.'))).toEqual(['users.csv']);
  });

  it('makes an empty file for no rows', async () => {
    const out = folderOf({})('none.ndjson');
    await generate(user, '--count', '0', '--out', out);
    expect(fs.readFileSync(out, 'utf8')).toBe('');
  });

  it.each(['old.json', 'new.json'])('leaves all as it was after a late error, for %s', async (name) => {
    const schema = objectOf({ n: { type: 'string', pattern: '^[0-4][0-9]$' }, pad: { const: 'x'.repeat(2000) } });
    const path = folderOf({ 'old.json': 'old' });
    const flags = ['--count', '51', '--unique', 'n', '--out', path(name)];
    expect(await complaint(['generate', fileOf('a.json', schema), ...flags])).toMatch(/item 51/);
    expect(fs.readdirSync(path('.'))).toEqual(['old.json']);
    expect(fs.readFileSync(path('old.json'), 'utf8')).toBe('old');
  });

  it.each([
    ['a.json', /it is an input/],
    ['b.json', /it is an input/],
    ['c.ts', /it is source code/],
    ['.', /it is a folder/],
    ['gone/c.json', /cannot be written: no such file or directory/],
  ])('refuses %s', async (name, message) => {
    const path = folderOf({ 'a.json': { $ref: 'b.json' }, 'b.json': { const: 1 }, 'c.ts': 'export {}' });
    expect(await complaint(['generate', path('a.json'), '--out', path(name)])).toMatch(message);
    expect(await generate(path('a.json'))).toBe('1\n');
  });

  it.skipIf(isWindows)('writes through a link, and keeps the mode', async () => {
    const path = folderOf({ 'real.json': 'old' });
    fs.chmodSync(path('real.json'), 0o640);
    fs.symlinkSync('real.json', path('link.json'));
    await generate(user, '--out', path('link.json'));
    expect(fs.readFileSync(path('real.json'), 'utf8')).toBe(await generate(user));
    expect(fs.statSync(path('real.json')).mode & 0o777).toBe(0o640);
  });

  it.skipIf(isWindows).each(['SIGINT', 'SIGTERM'] as const)('leaves all as it was after %s', async (signal) => {
    const path = folderOf({ 'out.json': 'old' });
    const child = start(...ENDLESS, '--out', path('out.json'));
    onTestFinished(() => void child.kill('SIGKILL'));
    await vi.waitUntil(() => fs.readdirSync(path('.')).length > 1, { timeout: 30_000 });
    child.kill(signal);
    expect(await once(child, 'close')).toEqual([null, signal]);
    expect(fs.readdirSync(path('.'))).toEqual(['out.json']);
    expect(fs.readFileSync(path('out.json'), 'utf8')).toBe('old');
  });

  it.skipIf(isWindows)('does not hold back SIGINT during a long build', async () => {
    const path = folderOf({
      'slow.mjs': `import { Fake } from 'fluent-fake';
        export default Fake({ type: 'object' }).begin().assign(() => { console.log('busy'); for (;;); });`,
    });
    const child = start('generate', path('slow.mjs'), '--out', path('out.json'));
    onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
    expect(fs.readdirSync(path('.'))).toEqual(['slow.mjs']);
  });
});
