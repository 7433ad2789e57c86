/* eslint-disable @typescript-eslint/no-require-imports */
const expected = require('./expected.json');
const modules = require('./required.cjs');
const samples = require('./samples.cjs');

test('gives the values that Node gives', async () => {
  expect(JSON.parse(await samples(modules))).toEqual({ ...expected, openapi: undefined });
});

test.each(require('./web-globals.json'))('has %s', (name) => {
  expect(name.split('.').reduce((owner, key) => owner[key], globalThis)).toBeDefined();
});

test('says what the mock needs', async () => {
  const api = modules.openapi.openapi({ openapi: '3.1.0', info: { title: 'Empty', version: '1' }, paths: {} });
  await expect(api.fetch('/')).rejects.toThrow(/lacks Request, Response; .*jest-fixed-jsdom/);
});

test("starts an error's stack in the test", async () => {
  const error = await modules.main
    .Fake(false)
    .buildAsync()
    .catch((thrown) => thrown);
  expect(/^ +at .*/m.exec(error.stack)[0]).toContain('jsdom.test.js');
});
