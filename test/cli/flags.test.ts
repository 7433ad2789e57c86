import { Faker, de, en } from '@faker-js/faker';
import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.js';
import { referee } from '../support/referee.js';
import { complaint, fileOf, generate, generateJson, run } from './run.js';
import { objectOf, PETS, USER } from './samples.js';

const user = fileOf('user.json', USER);

describe('rows', () => {
  it('are those of the library for the same seed', async () => {
    expect(await generateJson(user)).toEqual(Fake(USER, { seed: 1 }).build());
    const rows = Fake(USER, { seed: 1 }).createCollection(3).build();
    expect(await generate(user, '--count', '3')).toBe(`${JSON.stringify(rows, null, 2)}\n`);
    expect(await generate(user, '--count=3', '--format=ndjson')).toBe(
      rows.map((row) => `${JSON.stringify(row)}\n`).join(''),
    );
  });

  it('form a list for any count', async () => {
    expect(await generateJson(user, '--count', '0')).toEqual([]);
    expect(await generateJson(user, '--count', '1')).toHaveLength(1);
  });

  it('differ from run to run without a seed', async () => {
    const unseeded = async () => (await run(['generate', user, '--count', '3'])).stdout;
    expect(await unseeded()).not.toBe(await unseeded());
  });

  it.each([
    ['role=admin', { role: 'admin' }],
    ['id=7', { id: 7 }],
    ['name=7', { name: '7' }],
    ['name=true', { name: 'true' }],
    ['name=a=b', { name: 'a=b' }],
    ['name=', { name: '' }],
    ['active=false', { active: false }],
    ['score=null', { score: null }],
    ['score=-1.5', { score: -1.5 }],
    ['tags=["a","b"]', { tags: ['a', 'b'] }],
    ['tags.*=x', { tags: expect.arrayContaining(['x']) }],
  ])('take --set %s in the type that the schema wants', async (flag, expected) => {
    expect(await generateJson(user, '--set', flag)).toMatchObject(expected);
  });

  it('follow the later of two flags', async () => {
    expect(await generateJson(user, '--set', 'id=1', '--ignore', 'id')).not.toHaveProperty('id');
    expect(await generateJson(user, '--ignore', 'id', '--set', 'id=1')).toHaveProperty('id', 1);
  });

  it('are unique in a field, or in several together', async () => {
    const cell = fileOf('cell.json', objectOf({ x: { enum: [1, 2, 3] }, y: { enum: [1, 2, 3] } }));
    const rows: object[] = await generateJson(cell, '--count', '9', '--unique', 'x,y');
    expect(new Set(rows.map((row) => JSON.stringify(row))).size).toBe(9);
    expect(await complaint(['generate', cell, '--count', '4', '--unique', 'x'])).toMatch(/x: it must be unique/);
  });

  it('follow --optionals and --locale', async () => {
    expect(Object.keys(await generateJson(user, '--optionals', 'never'))).toEqual(USER.required);
    const locale = new Faker({ locale: [de, en] });
    expect((await generateJson(user, '--locale', 'de')).name).toBe(Fake<any>(USER, { seed: 1, locale }).build().name);
  });
});

describe('cases', () => {
  it('are those of the library, and fit or break the schema', async () => {
    const [boundaries, invalid] = [await generateJson(user, '--boundaries'), await generateJson(user, '--invalid')];
    expect(boundaries).toEqual(Fake(USER, { seed: 1 }).begin().boundaries());
    const fits = referee(USER);
    expect(new Set(invalid.map(({ value }: any) => fits(value)))).toEqual(new Set([false]));
    expect(await generateJson(user, '--invalid', '--boundaries')).toEqual([...boundaries, ...invalid]);
  });

  it('honour --set', async () => {
    const [typical] = await generateJson(user, '--boundaries', '--set', 'name=Ada');
    expect(typical.value.name).toBe('Ada');
  });
});

describe('a part of a document', () => {
  const pets = fileOf('pets.json', PETS);

  it('is a component, a request or a response', async () => {
    expect(Object.keys(await generateJson(pets, '--schema', 'Pet'))).toEqual(['id', 'name']);
    expect(Object.keys(await generateJson(pets, '--request', 'addPet'))).toEqual(['name']);
    expect(Object.keys(await generateJson(pets, '--response', 'GET /pets/{id}'))).toEqual(['id', 'name']);
    expect(await generateJson(pets, '--response', 'GET /pets/{id}', '--status', '404')).toBe('missing');
    expect(await complaint(['generate', pets], 2)).toMatch(/choose a part.*'POST \/pets'/);
  });

  it('is one of the definitions', async () => {
    const file = fileOf('defs.json', { $defs: { 'a/b': { $ref: '#/$defs/c' }, c: { const: 3 } } });
    expect(await generateJson(file, '--schema', 'a/b')).toBe(3);
    expect(await complaint(['generate', file], 2)).toMatch(/only definitions/);
  });
});

describe('a wrong command', () => {
  it.each([
    ['--cuont 3', /no flag --cuont; did you mean "--count"/],
    ['--count', /--count needs a value/],
    ['--count -1', /whole number/],
    ['--count 1.5', /whole number/],
    ['--set role', /a path, = and a value/],
    ['--format xml', /json, ndjson, csv or sql/],
    ['--raw', /is for CSV/],
    ['--invalid --count 2', /--count is for rows/],
    ['--shard 1/2', /needs --seed/],
    ['--shard 3/2 --seed 1', /as in 3\/8/],
    ['--locale xx', /faker's locales/],
    ['--export User', /is for JavaScript.*with --schema/],
    ['other.json', /takes one file/],
  ])('%s exits with 2 and says why', async (flags, message) => {
    expect(await complaint(['generate', user, ...flags.split(' ')], 2)).toMatch(message);
  });

  it('names the nearest command or field', async () => {
    expect(await complaint(['genrate'], 2)).toMatch(/did you mean "generate"/);
    expect(await complaint(['generate', user, '--count', '0', '--set', 'rol=x'])).toMatch(/did you mean "role"/);
  });
});

it.each(Object.entries(COMMANDS))('%s --help lists each flag', async (name, { groups }) => {
  const { code, stdout } = await run([name, '--help']);
  expect(code).toBe(0);
  for (const flag of Object.values(groups).flat()) expect(stdout).toContain(`  --${flag} `);
  expect((await run([])).stdout).toContain(name);
});
