import { describe, expect, it } from 'vitest';
import { complaint, fileOf, folderOf, generateJson, runProcess } from './run.js';
import { SHOP_MODULE } from './samples.js';

const shop = fileOf('shop.ts', SHOP_MODULE);

describe('a TypeScript module', () => {
  it('gives a Zod schema, whose dates and bigints --set can reach', async () => {
    const flags = ['--set', 'joined=2024-02-29T10:00', '--set', 'points=12345678901234567890'];
    expect(await generateJson(shop, '--export', 'User', ...flags)).toMatchObject({
      joined: '2024-02-29T10:00:00.000Z',
      points: '12345678901234567890',
    });
  });

  it('gives a builder of another copy of the package, with its steps and its count', async () => {
    const rows = await generateJson(shop, '--export', 'users');
    expect(rows.map(({ name }: any) => name === 'Second')).toEqual([false, true, false]);
    expect((await generateJson(shop, '--export', 'users', '--count', '5')).slice(0, 3)).toEqual(rows);
    expect(await generateJson(shop, '--export', 'users', '--count', '1')).toEqual(rows.slice(0, 1));
  });

  it('gives a schema with an async refinement', async () => {
    const rows = await generateJson(shop, '--export', 'checked', '--count', '4');
    expect(rows.map(({ id }: any) => id % 2)).toEqual([0, 0, 0, 0]);
  });

  it('gives a dataset, in the order of insertion', async () => {
    const data = await generateJson(shop, '--export', 'shop', '--set', 'users.name=Ada');
    expect(Object.keys(data).filter((name) => name !== 'none')).toEqual(['users', 'orders']);
    expect(data.users.map(({ name }: any) => name)).toEqual(['Ada', 'Ada', 'Ada']);
    for (const { userId } of data.orders) expect(data.users.map(({ id }: any) => id)).toContain(userId);
    expect(await generateJson(shop, '--export', 'shop', '--table', 'orders')).toEqual(data.orders);
  });

  it('follows the paths of its tsconfig', async () => {
    const path = folderOf({
      'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./lib/*'] } } },
      'lib/answer.ts': 'export const answer: number = 42;',
      'a.ts': "import { answer } from '@/answer'; export const only = { const: answer };",
    });
    expect(await generateJson(path('a.ts'))).toBe(42);
  });

  it('minds a broken tsconfig only where it needs it', async () => {
    const path = folderOf({
      'tsconfig.json': { extends: './gone.json' },
      'a.ts': 'export default { const: 1 };',
      'b.ts': "import '@/a';",
    });
    expect(await generateJson(path('a.ts'))).toBe(1);
    expect(await complaint(['generate', path('b.ts')])).toMatch(
      /'@\/a', and tsconfig\.json cannot be used.*gone\.json/,
    );
  });

  it('may export a frozen JSON Schema that refers to a file', async () => {
    const path = folderOf({ 'a.ts': "export default Object.freeze({ $ref: 'b.json' });", 'b.json': { const: 1 } });
    expect(await generateJson(path('a.ts'))).toBe(1);
  });

  it.each([
    [[], /choose one with --export/],
    [['--export', 'Usr'], /did you mean "User"/],
    [['--export', 'shop', '--count', '2'], /its own count/],
    [['--export', 'shop', '--set', 'name=x'], /a part, a dot and a field/],
  ])('refuses %j', async (flags, message) => {
    expect(await complaint(['generate', shop, ...flags])).toMatch(message);
  });

  it('is named with the place of its fault, as is a file that it imports', async () => {
    const path = folderOf({ 'a.ts': "import './b';", 'b.ts': '\nconst b = {;', 'c.ts': '\nthrow new Error("boom");' });
    for (const name of ['a.ts', 'b.ts'])
      expect(await complaint(['generate', path(name)])).toBe(`${path('b.ts')}:2:12: Unexpected token`);
    expect(await complaint(['generate', path('c.ts')])).toBe(`${path('c.ts')}:2:7: boom`);
  });
});

// Vitest would load these by its own rules, so each gets a real process.
describe.concurrent('a JavaScript module', () => {
  const builder = "Fake({ type: 'integer' }).createCollection(2)";
  const path = folderOf({
    'esm.mjs': `import { Fake } from 'fluent-fake'; console.log('loading'); setInterval(() => {}, 1000); export default ${builder};`,
    'common.cjs': `const { Fake } = require('fluent-fake'); module.exports = { numbers: ${builder} };`,
    'bundled.js': "export { default } from './answer';",
    'answer.js': 'export default { const: 42 };',
    'stuck.mjs': 'await new Promise(() => {});',
  });

  it('may be ESM or CommonJS, and may log or leave a timer', async () => {
    const [esm, common] = await Promise.all(
      ['esm.mjs', 'common.cjs'].map((name) => runProcess('generate', path(name), '--seed', '1')),
    );
    expect(JSON.parse(common!.stdout)).toEqual([expect.any(Number), expect.any(Number)]);
    expect(esm).toEqual({ code: 0, stdout: common!.stdout, stderr: 'loading\n' });
  });

  it('may import as a bundler allows', async () => {
    expect(await runProcess('generate', path('bundled.js'))).toEqual({ code: 0, stdout: '42\n', stderr: '' });
  });

  it('fails aloud if it never finishes', async () => {
    expect(await runProcess('generate', path('stuck.mjs'))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('never settles'),
    });
  });
});
