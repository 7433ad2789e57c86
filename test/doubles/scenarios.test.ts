import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { dataset, Fake } from 'fluent-fake';
import { loadScenario, parseScenario, saveScenario, stringifyScenario } from 'fluent-fake/doubles';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';
import { everyValue } from './every-value.js';

const FIXTURE = new URL('./fixtures/scenario-v1.json', import.meta.url);
const text = fs.readFileSync(FIXTURE, 'utf8');
const withData = (data: unknown): string => JSON.stringify({ format: 'fluent-fake-scenario', version: 1, data });

let folder: string;
let file: string;
beforeEach(() => void (file = join((folder = fs.mkdtempSync(join(tmpdir(), 'scenario-'))), 'shop.json')));
afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

describe('version 1', () => {
  it('loads from the fixture, with shared objects still shared', () => {
    const data = loadScenario<ReturnType<typeof everyValue>>(FIXTURE);
    expect(data).toStrictEqual(everyValue());
    expect([String(data.query), Object.getPrototypeOf(data.bare)]).toEqual(['a=1&a=2', null]);
    expect(data.byId.get(1n)).toBe(data.users[0]);
  });

  it('is what is written', () => {
    expect(JSON.parse(stringifyScenario(everyValue()))).toEqual(JSON.parse(text));
  });

  it('keeps any data', () => {
    const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true, withSparseArray: true };
    const values = fc.anything({ ...kinds, withTypedArray: true, key: fc.stringMatching(/^[a-z"\\]*$/) });
    const survives = (value: unknown) => void expect(parseScenario(stringifyScenario([value]))).toEqual([value]);
    fc.assert(fc.property(values, survives), { seed: 1, numRuns: 300 });
  });

  const utf16 = (source: string): Buffer => Buffer.from(source, 'utf16le');
  it.each([
    ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['a date in another zone', Buffer.from(text.replace('08:30:00.000Z', '14:00:00+05:30'))],
    ['UTF-16', utf16(`\uFEFF${text}`)],
    ['big-endian UTF-16', utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16 without a mark', utf16(text)],
  ])('loads when saved again with %s', (_name, bytes) => {
    fs.writeFileSync(file, bytes);
    expect(loadScenario(file)).toStrictEqual(everyValue());
  });
});

describe('saving', () => {
  it('makes the folder, replaces the file behind a link, and leaves nothing else', () => {
    const real = join(folder, 'new', 'real.json');
    saveScenario(pathToFileURL(real), [1]);
    fs.symlinkSync(real, file);
    saveScenario(file, [2]);
    expect([loadScenario(real), fs.readdirSync(join(folder, 'new'))]).toEqual([[2], ['real.json']]);
  });

  it('leaves the old file when the disk fills up half-way', () => {
    saveScenario(file, ['old']);
    const write = fs.writeFileSync;
    vi.spyOn(fs, 'writeFileSync').mockImplementation((path) => {
      write(path, '{ "form');
      throw new Error('ENOSPC');
    });
    expect(failureOf(() => saveScenario(file, ['new']))).toMatchObject({
      code: 'INVALID_FILE',
      cause: { message: 'ENOSPC' },
    });
    expect([loadScenario(file), fs.readdirSync(folder)]).toEqual([['old'], ['shop.json']]);
  });

  it.each<[unknown, RegExp]>([
    [new (class Person {})(), /instance of Person/],
    [new (class Registry extends Map {})(), /instance of Registry/],
    [new Error('a'), /instance of Error/],
    [Object.assign([1], { total: 1 }), /field "total"/],
    [Buffer.from('a'), /new Uint8Array/],
    [JSON.parse('{ "__proto__": 1 }'), /"__proto__"/],
    [{ [Symbol()]: 1 }, /symbol as a key/],
    [() => 1, /a function/],
    [Promise.resolve(), /await it/],
    [Fake(z.string()), /call its build\(\)/],
    [dataset({}), /call its build\(\)/],
  ])('refuses what would not load as it is: %#', (value, message) => {
    const error = failureOf(() => saveScenario(file, { rows: [{ value }] }));
    expect(error).toMatchObject({
      code: 'INVALID_ARGUMENT',
      path: 'rows.0.value',
      message: expect.stringMatching(message),
    });
    expect(fs.readdirSync(folder)).toEqual([]);
  });
});

describe('loading', () => {
  it('checks built values against their schema, and gives them untouched', () => {
    const Row = z.object({ id: z.bigint(), seen: z.iso.date().transform((day) => new Date(day)) });
    const data = dataset({ rows: Fake(Row).createCollection(3) }).build();
    saveScenario(file, { ...data, extra: 1 });
    expect(loadScenario(file, z.object({ rows: z.array(Row) }))).toEqual({ ...data, extra: 1 });
    const Newer = z.object({ rows: z.array(Row.extend({ name: z.string() })) });
    expect(failureOf(() => loadScenario(file, Newer))).toMatchObject({ code: 'INVALID_FILE', path: 'rows.0.name' });
    expect(failureOf(() => loadScenario(file, { properties: { extra: { type: 'string' } } })).path).toBe('extra');
  });

  it('refuses a file that is cut short anywhere', () => {
    for (let end = 1; end < text.trimEnd().length; end++)
      expect(failureOf(() => parseScenario(text.slice(0, end))).message).toContain('cut short');
  });

  it.each<[string, string | Buffer, RegExp]>([
    ['empty', '', /is empty/],
    ['foreign JSON', '{ "version": 1, "data": [] }', /not a scenario/],
    ['null', 'null', /not a scenario/],
    ['CSV', 'id,name\n1,Ada', /not a scenario/],
    ['in a code page', Buffer.from(withData([[1], 'Zoë']), 'latin1'), /UTF-8/],
    ['newer', text.replace('"version": 1', '"version": 2'), /version 2.*upgrade/],
    ['without a version', text.replace('"version": 1,', ''), /its version is undefined/],
    ['without values', withData([]), /not a table/],
    ['with a dangling number', withData([{ a: 5 }]), /entry 0/],
    ['with a fractional number', withData([{ a: 0.5 }]), /entry 0/],
    ['with a bad date', withData([[1], ['Date', '01/02/2024']]), /entry 1/],
    ['with a date in no zone', withData([[1], ['Date', '2024-02-01T10:00:00']]), /entry 1/],
    ['with 30 February', withData([[1], ['Date', '2024-02-30T10:00:00Z']]), /entry 1/],
    ['with an unknown kind', withData([[1], ['Money', '5']]), /entry 1/],
    ['with the key __proto__', withData([['null', '__proto__', 1], 1]), /damaged/],
  ])('refuses a file that is %s', (_name, content, message) => {
    fs.writeFileSync(file, content);
    const error = failureOf(() => loadScenario(file));
    expect(error).toMatchObject({ code: 'INVALID_FILE', message: expect.stringMatching(message) });
    expect(error.message).toContain(file);
  });

  it('names a missing file, and a folder given for one', () => {
    expect(failureOf(() => loadScenario(file)).message).toContain('saved first');
    expect(failureOf(() => saveScenario(folder, [])).message).toContain('not a regular file');
  });
});
