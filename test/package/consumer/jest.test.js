/* eslint-disable @typescript-eslint/no-require-imports */
const modules = require('./required.cjs');
const samples = require('./samples.cjs');

test('gives the values that Node gives', async () => {
  expect(JSON.parse(await samples(modules))).toEqual(require('./expected.json'));
});

test('saves and loads a scenario', () => {
  const data = { at: new Date(0), tags: new Set(['new']), rows: [{ id: 1 }] };
  modules.doubles.saveScenario('scenario.json', data);
  expect(modules.doubles.loadScenario('scenario.json')).toStrictEqual(data);
});
