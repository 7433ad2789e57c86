import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { describe, expect, it } from 'vitest';
import { readArguments } from '../../src/cli/arguments.js';
import { delayIn } from '../../src/cli/serve/delay.js';
import { authorityOf, hostIn, warningFor } from '../../src/cli/serve/host.js';
import { complaint, fileOf, folderOf } from './run.js';
import { objectOf, PETS } from './samples.js';
import { addPet, afterEdit, petOf, serving, servingProcess } from './serving.js';

const pets = fileOf('pets.json', PETS);
const flagsOf = (...flags: string[]) => readArguments('serve', [pets, ...flags]);
const petWith = (name: object) => objectOf({ id: { type: 'integer', readOnly: true }, name });
const petsWith = (Pet: object, more = {}) => ({ ...PETS, components: { schemas: { Pet }, ...more } });

it('prefers examples with --examples', async () => {
  const file = fileOf('pets.json', petsWith(petWith({ type: 'string', examples: ['Sir Rex III'] })));
  expect(await petOf(await serving(file, '--examples'), 1)).toEqual({ id: 1, name: 'Sir Rex III' });
});

it('answers a broken request with --no-validate', async () => {
  expect((await addPet(await serving(pets, '--no-validate'), {})).status).toBe(201);
});

it('draws delays from the whole range, and refuses a bad one', async () => {
  expect(delayIn(flagsOf('--delay', '200'))()).toBe(200);
  expect(new Set(Array.from({ length: 500 }, delayIn(flagsOf('--delay', '1-3'))))).toEqual(new Set([1, 2, 3]));
  for (const delay of ['-1', '3-1', '1s', '1-', '9999999999'])
    expect(await complaint(['serve', pets, '--delay', delay], 2)).toMatch(/^--delay needs milliseconds/);
});

it('reads --host, and warns of any but loopback', () => {
  const hosts = ['localhost', '127.0.0.2', '[::1]', '0.0.0.0', '::', 'dev-box.test'];
  const read = hosts.map((host) => hostIn(flagsOf('--host', host)));
  expect(read.filter(warningFor)).toEqual(['0.0.0.0', '::', 'dev-box.test']);
  expect(authorityOf(read[2], 4010)).toBe('[::1]:4010');
  for (const host of ['http://localhost', 'localhost:80', '0', '127.0.0.999'])
    expect(() => hostIn(flagsOf('--host', host))).toThrow(/--host needs/);
});

it('logs each request without its credentials', async () => {
  const securitySchemes = { own: { type: 'apiKey', in: 'query', name: 'k' } };
  const server = await serving(fileOf('pets.json', petsWith(petWith({ type: 'string' }), { securitySchemes })));
  await fetch(`${server.base}/pets/1?%6b=a&access_token=b&q=%1B`, { headers: { authorization: 'Bearer c' } });
  await server.stop();
  expect(server.log()).toBe('200 GET /pets/1?%6b=***&access_token=***&q=%1B\n');
});

it('keeps other sites away from a back end', async () => {
  const server = await serving(pets, '--stateful');
  expect((await addPet(server, { name: 'Rex' }, { origin: 'https://example.com' })).status).toBe(403);
  expect((await addPet(server, { name: 'Rex' }, { origin: 'http://localhost:5173' })).status).toBe(201);
  const statusFor = async (host: string) =>
    (await once(get(`${server.base}/pets/x`, { headers: { host } }), 'response'))[0].resume().statusCode;
  expect(await statusFor('example.com:4010')).toBe(403);
  expect(await statusFor('app.localhost:4010')).not.toBe(403);
});

describe('a module', () => {
  const file = fileOf(
    'mock.mjs',
    `import { openapi } from 'fluent-fake/openapi';
     export const document = ${JSON.stringify(PETS)};
     export const api = openapi(document, { overrides: { 'GET /pets/{id}': { body: { name: 'Fixed' } } } });
     export const backend = openapi(document).backend({ rows: { pets: [{ id: 7, name: 'Own' }] } });`,
  );

  it('may export an API or a back end', async () => {
    expect(await petOf(await serving(file, '--export', 'api'), 7)).toEqual({ id: 7, name: 'Fixed' });
    expect(await petOf(await serving(file, '--export', 'backend'), 7)).toEqual({ id: 7, name: 'Own' });
  });

  it.each([
    ['api', '--seed', '1'],
    ['api', '--examples'],
    ['api', '--no-validate'],
    ['backend', '--count', '1'],
    ['backend', '--locale', 'de'],
    ['document', '--count', '1'],
  ])('refuses for its %s the flag %s', async (name, flag, ...value) => {
    expect(await complaint(['serve', file, '--export', name, flag, ...value], 2)).toMatch(new RegExp(`^${flag} `));
  });
});

describe('--watch', () => {
  it('follows a linked file, and outlives broken edits', async () => {
    const at = folderOf({ 'api.json': petsWith({ $ref: 'pet.json' }), 'pet.json': petWith({ const: 'One' }) });
    const save = (name: string, content: object) => () => writeFileSync(at(name), JSON.stringify(content));
    const server = await serving(at('api.json'), '--watch');
    await afterEdit(server, () => writeFileSync(at('pet.json'), '{"type":'), /last good version; .*pet\.json:1/);
    expect((await petOf(server, 1)).name).toBe('One');
    await afterEdit(server, save('pet.json', petWith({ const: 'Two' })), /reloaded/);
    expect((await petOf(server, 1)).name).toBe('Two');
    await afterEdit(server, save('api.json', petsWith({ $ref: 'new.json' })), /there is no file/);
    await afterEdit(server, save('new.json', petWith({ const: 'Three' })), /reloaded/);
    expect((await petOf(server, 1)).name).toBe('Three');
  });

  it.each([
    ['mock.mjs', 'name.mjs', 'export default'],
    ['mock.mjs', 'name.cjs', 'module.exports ='],
    ['mock.ts', 'name.ts', 'export default'],
    ['mock.ts', 'name.mjs', 'export default'],
  ])('follows what %s imports from %s', async (entry, imported, start) => {
    const at = folderOf({
      [imported]: `${start} 'One';`,
      [entry]: `import { openapi } from 'fluent-fake/openapi';
        import name from './${imported}';
        export const api = openapi(${JSON.stringify(PETS)}, { overrides: { 'GET /pets/{id}': { body: { name } } } });`,
    });
    const server = await servingProcess(at(entry), '--watch');
    await afterEdit(server, () => writeFileSync(at(imported), `${start} (;`), /last good version/);
    expect((await petOf(server, 1)).name).toBe('One');
    await afterEdit(server, () => writeFileSync(at(imported), `${start} 'Two';`), /reloaded/);
    expect((await petOf(server, 1)).name).toBe('Two');
  });

  it('keeps the rows, and says which it cannot', async () => {
    const file = fileOf('pets.json', PETS);
    const save = (name: object) => () => writeFileSync(file, JSON.stringify(petsWith(petWith(name))));
    const server = await serving(file, '--watch', '--stateful');
    const rex = await (await addPet(server, { name: 'Rex' })).json();
    await afterEdit(server, save({ type: 'string', minLength: 1 }), /reloaded/);
    expect(await petOf(server, rex.id)).toEqual(rex);
    await afterEdit(server, () => writeFileSync(file, JSON.stringify({ ...PETS, paths: {} })), /rows of pets are gone/);
  });

  it('needs a file', async () => {
    expect(await complaint(['serve', '-', '--watch'], 2)).toMatch(/standard input/);
  });
});
