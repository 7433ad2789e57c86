import { readFileSync } from 'node:fs';
import { openapi } from 'fluent-fake/openapi';
import { http } from 'msw';
import { setupServer } from 'msw/node';
import createClient from 'openapi-fetch';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';

const BASE_URL = 'https://contacts.test';
const document = parse(readFileSync(new URL('../browser/openapi.yaml', import.meta.url), 'utf8'));
const backend = openapi(document, { seed: 1 }).backend({ count: 12 });

// One handler serves every operation, and each test starts from the same rows.
const server = setupServer(http.all(`${BASE_URL}/*`, ({ request }) => backend.fetch(request)));
beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
afterEach(() => backend.reset());
afterAll(() => server.close());

// The client keeps the `fetch` that it finds, so it is made once MSW is listening.
const connect = (headers: Record<string, string> = { authorization: 'Bearer demo' }) =>
  createClient({ baseUrl: BASE_URL, headers });

test('a contact is created, edited and deleted', async () => {
  const client = connect();
  const { data: zoe } = await client.POST('/contacts', { body: { name: 'Zoë Quill', email: 'zoe@example.com' } });
  const params = { path: { id: zoe.id } };
  await client.PUT('/contacts/{id}', { params, body: { name: 'Zoë Marsh', email: zoe.email } });
  expect((await client.GET('/contacts/{id}', { params })).data).toEqual({ ...zoe, name: 'Zoë Marsh' });

  await client.DELETE('/contacts/{id}', { params });
  expect((await client.GET('/contacts/{id}', { params })).response.status).toBe(404);
});

test('the last page shows a row that the test added', async () => {
  backend.state.add('contacts', { name: 'Ada Byron' });
  const { data: page } = await connect().GET('/contacts', { params: { query: { page: 3, limit: 5 } } });
  expect(page).toMatchObject({ total: 13, data: [{}, {}, { name: 'Ada Byron' }] });
});

test('a request without a token is refused', async () => {
  expect((await connect({}).GET('/contacts')).response.status).toBe(401);
});
