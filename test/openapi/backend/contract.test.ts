import { describe, expect, it } from 'vitest';
import { openapi } from '../../../src/openapi/index.js';
import { documentOf as withPaths, json, record, text } from '../documents.js';
import { magazineDocument } from '../testing/servers/magazine-document.js';
import { startTracker } from '../testing/servers/tracker-server.js';
import { blog, petShop } from './documents.js';

async function trackerDocument(): Promise<object> {
  const server = await startTracker();
  await server.close();
  return server.document;
}

const client = json(record({ client_id: text, label: text }, ['label']));
const clients = withPaths({
  '/clients': { post: { requestBody: client, responses: { 201: client } } },
  '/clients/{client_id}': {
    get: { parameters: [{ name: 'client_id', in: 'path', required: true, schema: text }], responses: { 200: client } },
  },
});

describe('the contract test of a back end', () => {
  it.each([
    ['a magazine', () => magazineDocument],
    ['a tracker', trackerDocument],
    ['a blog', () => blog],
    ['a pet shop', () => petShop],
    ['an id that a client may send in vain', () => clients],
  ])('finds no fault for %s', { timeout: 60_000 }, async (_name, documentOf) => {
    const api = openapi(await documentOf(), { seed: 1 });
    const headers = { authorization: 'Bearer any', 'x-api-key': 'any' };
    const report = await api.test({ baseUrl: 'http://localhost', fetch: api.backend().fetch, headers, seed: 1 });
    expect(report.ok, report.summary).toBe(true);
  });
});
