import { PGlite } from '@electric-sql/pglite';
import { parse } from 'csv-parse/sync';
import { afterAll, describe, expect, it } from 'vitest';
import { complaint, fileOf, generate, generateJson, run } from './run.js';
import { objectOf, SHOP_MODULE, USER } from './samples.js';

const FORMULAS = ['=1+1', '+1', '-1+1', '@SUM(A1)', '\t=1', '\r=1', ' =1'];
const TEXTS = [
  '',
  ' a ',
  'a,b;c',
  '"a" "',
  "it's",
  'a\nb\r\nc',
  'a\\',
  "\\'); --",
  '\\.',
  '$$',
  'Zürich 🙂',
  '-5',
  'NULL',
];
const COLUMN = 'a "b", c\'s';

const user = fileOf('user.json', USER);
const shop = fileOf('shop.ts', SHOP_MODULE);

/** The arguments for one row for each text. */
function rowsOf(texts: string[]): [string, ...string[]] {
  const file = fileOf(
    'texts.json',
    objectOf({ [COLUMN]: { $ref: '#/properties/id' }, id: { enum: texts }, list: { const: texts } }),
  );
  return [file, '--count', String(texts.length), '--unique', 'id'];
}

describe('CSV', () => {
  const read = async (file: string, ...flags: string[]): Promise<any[]> =>
    parse(await generate(file, '--format', 'csv', ...flags), { columns: true });

  it('reads back unchanged', async () => {
    const args = rowsOf(TEXTS);
    expect((await read(...args)).map((row) => ({ ...row, list: JSON.parse(row.list) }))).toEqual(
      await generateJson(...args),
    );
  });

  it('keeps a formula as text, unless it is raw', async () => {
    const args = rowsOf(FORMULAS);
    const guarded: any[] = parse((await run(['generate', ...args, '--format', 'csv'])).stdout, { columns: true });
    expect(guarded.map(({ id }) => id).sort()).toEqual(FORMULAS.map((text) => `'${text}`).sort());
    expect((await read(...args, '--raw')).map(({ id }) => id).sort()).toEqual([...FORMULAS].sort());
  });

  it('guards a heading too, but no negative number', async () => {
    expect(
      (await run(['generate', fileOf('a.json', objectOf({ '=a': { const: -1.5 } })), '--format', 'csv'])).stdout,
    ).toBe("'=a\n-1.5\n");
  });

  it('has each column, even where the first row lacks it', async () => {
    const [row] = await read(user, '--optionals', 'never', '--ignore', 'name');
    expect(Object.keys(row)).toEqual(['id', 'role', 'email', 'active', 'score', 'tags']);
    expect(Object.keys((await read(shop, '--export', 'reshaped', '--count', '6'))[0]).sort()).toEqual(['even', 'odd']);
  });

  it('puts a row that is no object in one column', async () => {
    const file = fileOf('a.json', {
      properties: { a: {} },
      minProperties: 1,
      maxProperties: 0,
      minimum: 4,
      maximum: 4,
      not: { type: ['string', 'null', 'boolean', 'array'] },
    });
    expect(await read(file)).toEqual([{ value: '4' }]);
    expect(await read(fileOf('a.json', { const: null }))).toEqual([{ value: '' }]);
  });

  it('holds the value of each case as JSON', async () => {
    const values = (await read(user, '--invalid')).map(({ value }) => JSON.parse(value));
    expect(values).toEqual((await generateJson(user, '--invalid')).map(({ value }: any) => value));
    expect(values).toContain(null);
  });

  it('holds one part of a dataset', async () => {
    expect(await read(shop, '--export', 'shop', '--table', 'users')).toHaveLength(3);
    expect(await complaint(['generate', shop, '--export', 'shop', '--format', 'csv'], 2)).toMatch(/--table/);
  });
});

describe('SQL', () => {
  const database = new PGlite();
  afterAll(() => database.close());
  const load = async (file: string, ...flags: string[]) =>
    database.exec(await generate(file, '--format', 'sql', ...flags));
  const select = async (query: string): Promise<any[]> => (await database.query(query)).rows;

  it('loads with the types of the schema', async () => {
    await load(user, '--count', '20');
    expect(await select('SELECT * FROM "user"')).toEqual(await generateJson(user, '--count', '20'));
  });

  it('keeps text as text, in values and in names', async () => {
    const args = rowsOf([...TEXTS, ...FORMULAS]);
    await load(...args, '--table', 'public.my "texts"');
    expect(await select('SELECT * FROM "my ""texts"""')).toEqual(await generateJson(...args));
  });

  it('loads a dataset into tables with foreign keys', async () => {
    await database.exec(`
      CREATE TABLE users (id bigint PRIMARY KEY, name text, joined timestamptz, points numeric);
      CREATE TABLE orders (id bigint, "userId" bigint NOT NULL REFERENCES users)`);
    await load(shop, '--export', 'shop');
    const { users, orders } = await generateJson(shop, '--export', 'shop');
    expect(await select('SELECT * FROM orders')).toEqual(orders);
    expect(await select('SELECT * FROM users')).toEqual(
      users.map((row: any) => ({ ...row, joined: new Date(row.joined) })),
    );
  });

  it.each([
    [{ a: { const: 'a\0' } }, /a: text with a NUL/],
    [{ a: { const: '\uD800' } }, /a: text with half of a surrogate pair/],
    [{ xmin: { const: 1 } }, /xmin: PostgreSQL keeps this name/],
    [{ ['é'.repeat(32)]: { const: 1 }, ['é'.repeat(33)]: { const: 1 } }, /only 63 bytes/],
  ])('refuses what PostgreSQL would: %j', async (properties, message) => {
    expect(await complaint(['generate', fileOf('a.json', objectOf(properties)), '--format', 'sql'])).toMatch(message);
  });
});
