import { openapi } from 'fluent-fake/openapi';
import { expect, test } from 'vitest';
import { documentOf, record, text } from './documents.js';

const bytes = Uint8Array.from({ length: 256 }, (_, at) => at);
const binary = { ...text, format: 'binary' };

async function answer(type: string, media: object, body: unknown): Promise<Response> {
  const paths = { '/': { get: { responses: { 200: { content: { [type]: media } } } } } };
  const api = openapi(documentOf(paths, {}, '3.2.0'), { seed: 1, overrides: { 'GET /': { body } } });
  const response = await api.fetch('/');
  expect(await api.operation('GET /').checkResponse(response)).toEqual([]);
  return response;
}

test.each([
  ['image/png', {}],
  ['*/*', { schema: binary }],
  ['application/pdf', { schema: { type: 'object' } }],
])("an override's bytes arrive unchanged as %s", async (type, media) => {
  for (const body of [bytes, new Blob([bytes])])
    expect(new Uint8Array(await (await answer(type, media, body)).arrayBuffer())).toEqual(bytes);
});

test("an override's bytes arrive unchanged as a part", async () => {
  const response = await answer('multipart/form-data', { schema: record({ name: text, f: binary }) }, { f: bytes });
  expect(new Uint8Array(await ((await response.formData()).get('f') as File).arrayBuffer())).toEqual(bytes);
});

test('a stream may have no records', async () => {
  expect(await (await answer('application/jsonl', { itemSchema: text }, [])).text()).toBe('');
});
