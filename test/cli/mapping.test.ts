import { describe, expect, it } from 'vitest';
import { complaint, fileOf, generate, run } from './run.js';
import { objectOf, SHOP_MODULE, USER } from './samples.js';

const user = fileOf('user.json', USER);
const shop = fileOf('shop.ts', SHOP_MODULE);
const rowOf = (row: object): string =>
  fileOf(
    'myRow.json',
    objectOf(Object.fromEntries(Object.entries(row).map(([key, value]) => [key, { const: value }]))),
  );

describe('names', () => {
  it('are put in snake_case', async () => {
    const row = {
      userID: 1,
      HTTPStatus: 1,
      line2Text: 1,
      _id: 1,
      'first name': 1,
      imageURLs: 1,
      straßeÄlter: 1,
      A_B: 1,
    };
    expect(await generate(rowOf(row), '--format', 'csv', '--rename', 'snake_case')).toMatch(
      /^user_id,http_status,line2_text,_id,first_name,image_urls,straße_älter,a_b\n/,
    );
  });

  it('stay as they are given', async () => {
    const flags = [
      rowOf({ aB: 1, cD: true }),
      '--format=sql',
      '--dialect=sqlite',
      '--no-create',
      '--rename=snake_case',
    ] as const;
    expect(await generate(...flags)).toBe('INSERT INTO "my_row" ("a_b", "c_d") VALUES (1, 1);\n');
    expect(await generate(...flags, '--table=main.Rows', '--rename=cD=eF')).toBe(
      'INSERT INTO "main"."Rows" ("a_b", "eF") VALUES (1, 1);\n',
    );
  });

  it('may be of a part that is not written', async () => {
    const flags = '--export shop --format csv --table orders --rename users.name=a --rename *.id=key';
    expect(await generate(shop, ...flags.split(' '))).toMatch(/^key,userId\n/);
  });
});

it('writes one INSERT for each row by default', async () => {
  const insert = `INSERT INTO "myRow" ("aB", "c") VALUES (TRUE, '["x"]');\n`;
  expect(await generate(rowOf({ aB: true, c: ['x'] }), '--format', 'sql', '--count', '2')).toBe(
    `CREATE TABLE IF NOT EXISTS "myRow" (\n  "aB" boolean,\n  "c" json\n);\n${insert}${insert}`,
  );
});

it.each(['postgres', 'sqlite'])('joins the shards of batches for %s', async (dialect) => {
  const flags = `--format sql --dialect ${dialect} --no-create --batch 4 --count 21 --optionals 0.8`.split(' ');
  let joined = '';
  for (let index = 1; index <= 8; index++) joined += await generate(user, ...flags, '--shard', `${index}/8`);
  expect(joined).toBe(await generate(user, ...flags));
});

it('says once that CSV text was guarded', async () => {
  const { code, stderr } = await run(['generate', rowOf({ phone: '+47', b: '=1' }), '--format=csv', '--count=3']);
  expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringMatching(/^.*warning: .*"phone".*--raw.*\n$/) });
});

describe('refuses', () => {
  it.each([
    [{ aB: 1, a_b: 1 }, '--rename snake_case', 2, /both "aB" and "a_b" the name "a_b"/],
    [{ a: 1, b: 1 }, '--rename a=b --format csv', 2, /both "a" and "b"/],
    [{ a: 1, A: 1 }, '--dialect sqlite', 1, /ignores the case/],
    [{ name: 1 }, '--rename nmae=a', 2, /did you mean "name"/],
    [{ a: 1 }, '--rename camelCase', 2, /snake_case or OLD=NEW/],
    [{ a: 1 }, '--rename a=b --format json', 2, /is for CSV and SQL/],
    [{ a: 1 }, '--batch 2 --format csv', 2, /is for SQL/],
    [{ a: 1 }, '--batch 0', 2, /from 1/],
    [{ a: 1 }, '--dialect mysql', 2, /postgres or sqlite/],
    [{ a: 1 }, '--column a=json', 2, /add --no-create/],
    [{ a: 1 }, '--no-create --column a=list', 2, /one of the types array/],
    [{ a: [] }, '--no-create --column a=array --dialect sqlite', 2, /no arrays/],
    [{ a: 1 }, '--no-create --column a=array', 1, /needs a list/],
    [{ a: [[1], [1, 2]] }, '--no-create --column a=array', 1, /uneven/],
    [{ a: [1, [1]] }, '--no-create --column a=array', 1, /uneven/],
    [{ a: [[]] }, '--no-create --column a=array', 1, /empty list within/],
    [{ a: '2020-01-01T00:00:00' }, '--no-create --column a=seconds', 1, /with its zone/],
  ])('%j with %s', async (row, flags, code, message) => {
    expect(await complaint(['generate', rowOf(row), '--format', 'sql', ...flags.split(' ')], code)).toMatch(message);
  });

  it.each([
    ['--rename orders=users', /both "(users|orders)" and "(users|orders)"/],
    ['--rename userId=a', /"\*\.userId" for every part/],
    ['--rename users=a --table users --format csv', /no table name/],
  ])('a dataset with %s', async (flags, message) => {
    expect(await complaint(['generate', shop, '--export=shop', '--format=sql', ...flags.split(' ')], 2)).toMatch(
      message,
    );
  });

  it.each([
    ['2n ** 63n', /over 64 bits/],
    ['NaN', /NaN cannot/],
  ])('%s, which SQLite would change', async (value, message) => {
    const file = fileOf('a.ts', `import { z } from 'zod'; export default z.null().transform(() => ({ a: ${value} }));`);
    expect(await complaint(['generate', file, '--format=sql', '--dialect=sqlite'])).toMatch(message);
  });
});
