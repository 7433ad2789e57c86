import { readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { ScenarioWriter } from '../../src/cli/serve/state/scenario-writer.js';
import { loadScenario, parseScenario, stringifyScenario } from '../../src/doubles/index.js';
import { openapi } from '../../src/openapi/index.js';
import { servedBy } from '../../src/openapi/served.js';
import { forum } from '../openapi/backend/forum.js';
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

it('opens a file of an earlier release whole, and goes on from it', async () => {
  // The release before users came wrote the state, and gave these answers from it.
  const fixture = (name: string) => readFileSync(new URL(`fixtures/earlier-${name}.json`, import.meta.url), 'utf8');
  const at = folderOf({ 'api.json': fixture('api'), 'state.json': fixture('state') });
  const headers = { authorization: 'Token any', 'content-type': 'application/json' };
  for (const username of ['bob', 'cy']) {
    const { base, stop } = await serving(at('api.json'), '--state', at('state.json'));
    for (const [path, answer] of Object.entries(JSON.parse(fixture('answers'))))
      expect(await (await fetch(base + path, { headers })).json(), path).toEqual(answer);
    const body = JSON.stringify({ user: { username, email: 'x', password: 'x' } });
    expect((await fetch(`${base}/users`, { method: 'POST', headers, body })).status).toBe(201);
    await stop();
  }
});

it('undoes a write that cannot be saved, and saves the next', async () => {
  const at = folderOf({});
  const server = await serving(pets, '--state', at('data/state.json'), '--count', '1');
  renameSync(at('data'), at('moved'));
  expect((await (await addPet(server, { name: 'Lost' })).json()).detail).toMatch(/the change was undone/);
  renameSync(at('moved'), at('data'));
  expect((await addPet(server, JSON.parse('{"name":"Odd","x":{"__proto__":1}}'))).status).toBe(500);
  expect(await (await addPet(server, { name: 'Rex' })).json()).toEqual({ id: 2, name: 'Rex' });
  expect(readFileSync(at('data/state.json'), 'utf8')).not.toMatch(/Lost|Odd/);
});

it('refuses a second server under any name of the file, and rows that another program wrote', async () => {
  const at = folderOf({});
  const server = await serving(pets, '--state', at('state.json'));
  symlinkSync(resolve(at('state.json')), at('link.json'));
  expect(await complaint(['serve', pets, '--port', '0', '--state', at('link.json')])).toMatch(/another server/);
  const theirs = stringifyScenario({ backend: { version: 1, resources: { owners: ['theirs'] } } });
  writeFileSync(at('state.json'), theirs);
  expect((await addPet(server, { name: 'Rex' })).status).toBe(500);
  expect(readFileSync(at('state.json'), 'utf8')).toBe(theirs);
});

it('writes what loadScenario reads as the snapshot, through any run of changes', () => {
  const backend = openapi(forum, { seed: 1 }).backend({ count: 5 });
  const writer = new ScenarioWriter({ notes: {}, data: { since: new Date(0) }, resources: {} });
  for (let step = 0; step < 40; step++) {
    const [first] = backend.state.list<{ id: number }>('threads');
    if (step % 3 === 0 || !first) backend.state.add('threads', { title: `"Step"\n${step}` });
    else if (step % 3 === 1) backend.state.update('threads', first.id, { text: `Gone ${step}` });
    else backend.state.remove('threads', first.id);
    const text = writer.bytesOf(servedBy(backend)!.peek!()).toString();
    expect(parseScenario(text)).toEqual({ since: new Date(0), backend: backend.snapshot() });
    if (step % 3 === 2) expect(text).not.toContain('Gone');
  }
});
