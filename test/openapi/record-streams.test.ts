import { openapi } from 'fluent-fake/openapi';
import { expect, it } from 'vitest';

const schema = { type: 'array', minItems: 2, maxItems: 2, items: { const: { n: 1 } } };
const documentWith = (type: string) => ({
  openapi: '3.1.0',
  paths: { '/feed': { get: { responses: { 200: { content: { [type]: { schema } } } } } } },
});

it.each([
  ['application/x-ndjson', '{"n":1}\n{"n":1}\n'],
  ['text/event-stream', 'data: {"n":1}\n\ndata: {"n":1}\n\n'],
])('answers %s with one record for each element', async (type, text) => {
  const response = await openapi(documentWith(type)).fetch(new Request('https://example.com/feed'));
  expect(await response.text()).toBe(text);
});

it("takes an override's headers as Headers", async () => {
  const overrides = { 'GET /feed': { headers: new Headers({ 'x-page': '2' }) } };
  const response = await openapi(documentWith('application/json'), { overrides }).fetch(
    new Request('https://example.com/feed'),
  );
  expect(response.headers.get('x-page')).toBe('2');
});
