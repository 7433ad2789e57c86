import { describe, expect, it } from 'vitest';
import { fileOf, generate } from './run.js';
import { SHOP_MODULE, USER } from './samples.js';

const user = fileOf('user.json', USER);
const shop = fileOf('shop.ts', SHOP_MODULE);

async function partsOf(total: number, file: string, ...flags: string[]): Promise<string[]> {
  const parts = [];
  for (let index = 1; index <= total; index++)
    parts.push(await generate(file, ...flags, '--shard', `${index}/${total}`));
  return parts;
}

describe.each(['json', 'ndjson', 'csv', 'sql'])('shards of %s, joined, are the whole', (format) => {
  it.each([
    ['rows', 8, user, '--count 21 --optionals 0.5'],
    ['fewer rows than parts', 5, user, '--count 2'],
    ['no rows', 3, user, '--count 0'],
    ['one value', 3, user, '--ignore id'],
    ['unique rows', 3, user, '--count 4 --unique role,active'],
    ['cases', 3, user, '--boundaries --invalid'],
    ['async rows', 2, shop, '--export checked --count 5'],
    ['rows of varying shape', 3, shop, '--export reshaped --count 3'],
    ['a dataset', 7, shop, `--export shop${format === 'csv' ? ' --table orders' : ''}`],
  ])('for %s', async (_, total, file, written) => {
    const flags = [...written.split(' '), '--format', format];
    expect((await partsOf(total, file, ...flags)).join('')).toBe(await generate(file, ...flags));
  });
});

it('shares the rows evenly', async () => {
  const parts = await partsOf(3, user, '--count', '10', '--format', 'ndjson');
  expect(parts.map((part) => part.split('\n').length - 1)).toEqual([4, 3, 3]);
});

it('makes a late shard without the rows before it', async () => {
  const file = fileOf('id.json', { type: 'string', format: 'uuid' });
  const part = await generate(file, '--count', '1e9', '--shard', '500000000/500000000', '--format', 'ndjson');
  expect(part).toMatch(/^("[\da-f-]{36}"\n){2}$/);
});

it('writes an assigned object alike in a short shard and late in a long run', async () => {
  const module = fileOf(
    'order.ts',
    "import { z } from 'zod'; export default z.object({ id: z.int(), to: z.object({ street: z.string(), city: z.string() }) });",
  );
  const flags = ['--count', '150', '--format', 'ndjson', '--set', 'to={"city":"a","street":"b"}'];
  const whole = await generate(module, ...flags);
  expect((await partsOf(5, module, ...flags)).join('')).toBe(whole);
  expect(new Set(whole.match(/"to":.*/g)).size).toBe(1);
});
