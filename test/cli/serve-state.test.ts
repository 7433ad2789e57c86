import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { loadScenario, stringifyScenario } from '../../src/doubles/index.js';
import { complaint, fileOf, folderOf, runProcess } from './run.js';
import { PETS } from './samples.js';
import { addPet, petOf, serving, servingProcess } from './serving.js';

const pets = fileOf('pets.json', PETS);

it('keeps every answered write, even when it is killed', async () => {
  const state = folderOf({})('new/state.json');
  const first = await servingProcess(pets, '--state', state, '--count', '2');
  const added = await Promise.all(['A', 'B', 'C'].map(async (name) => (await addPet(first, { name })).json()));
  await first.stop();
  const second = await serving(pets, '--state', state, '--count', '5');
  expect(second.log()).toMatch(/not from --count or --seed/);
  expect(await Promise.all(added.map(({ id }) => petOf(second, id)))).toEqual(added);
  expect((await fetch(`${second.base}/pets/999`)).status).toBe(404);
});

it("keeps the file's other content", async () => {
  const data = { since: new Date(0), backend: { version: 1, resources: { owners: ['kept'] } } };
  const state = fileOf('state.json', { note: 'mine', ...JSON.parse(stringifyScenario(data)) });
  await addPet(await serving(pets, '--state', state), { name: 'Rex' });
  expect(loadScenario(state)).toMatchObject(data);
  expect(JSON.stringify(loadScenario(state))).toContain('Rex');
  expect(JSON.parse(readFileSync(state, 'utf8'))).toMatchObject({ note: 'mine', version: 1 });
});

it.each([
  ['', /is empty/],
  ['{"a":1}', /is not a scenario/],
  [stringifyScenario({ a: 1 }).slice(0, -9), /cut short/],
  [stringifyScenario([1]), /not a plain object/],
  [stringifyScenario({ backend: 1 }), /not the state of a back end/],
  [stringifyScenario({ backend: { version: 1, resources: { pets: 1 } } }), /do not fit/],
])('refuses and leaves the file %j', async (text, reason) => {
  const state = fileOf('state.json', text);
  expect(await complaint(['serve', pets, '--port', '0', '--state', state])).toMatch(reason);
  expect(readFileSync(state, 'utf8')).toBe(text);
});

it('does not overwrite a file that is damaged while it serves', async () => {
  const state = folderOf({})('state.json');
  const server = await serving(pets, '--state', state);
  writeFileSync(state, '<<<<<<< HEAD');
  expect((await addPet(server, { name: 'Rex' })).status).toBe(500);
  expect(readFileSync(state, 'utf8')).toBe('<<<<<<< HEAD');
});

it('never writes over a file that the run read', async () => {
  const at = folderOf({
    'rows.json': stringifyScenario({ pets: [] }),
    'mock.mjs': `import { loadScenario } from 'fluent-fake/doubles';
      loadScenario(new URL('rows.json', import.meta.url));
      export default ${JSON.stringify(PETS)};`,
  });
  symlinkSync(resolve(pets), at('link.json'));
  expect(await complaint(['serve', pets, '--state', at('link.json')])).toMatch(/is an input of this command/);
  const { stderr } = await runProcess('serve', at('mock.mjs'), '--port', '0', '--state', at('rows.json'));
  expect(stderr).toMatch(/is an input of this command/);
});
