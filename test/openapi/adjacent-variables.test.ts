import { openapi } from 'fluent-fake/openapi';
import { expect, test } from 'vitest';
import { documentOf, integer, json, record } from './documents.js';

test('variables with nothing between them are told apart by their schemas', async () => {
  const schemas = { size: integer, extension: { enum: ['.json', '.xml'] } };
  const parameters = Object.entries(schemas).map(([name, schema]) => ({ name, in: 'path', required: true, schema }));
  const api = openapi(
    documentOf({ '/{size}{extension}': { get: { parameters, responses: { 200: json(record(schemas)) } } } }),
  );
  const request = api.operation('GET /{size}{extension}').request({ path: { size: 12, extension: '.xml' } });
  expect(await (await api.fetch(request)).json()).toEqual({ size: 12, extension: '.xml' });
  expect((await api.fetch('/12.png')).status).toBe(400);
});
