import { openapi } from 'fluent-fake/openapi';
import { http, HttpResponse } from 'msw';
import { setupServer } from 'msw/node';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { libraryApi } from '../contract-test/library-api.js';

const BASE_URL = 'https://library.test';
const api = openapi(libraryApi, { seed: 1 });

// One handler mocks every operation.
const server = setupServer(http.all(`${BASE_URL}/*`, ({ request }) => api.fetch(request)));
beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
afterEach(() => server.resetHandlers());
afterAll(() => server.close());

/** The client under test. */
async function callLibrary(path: string, body?: object): Promise<unknown> {
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(BASE_URL + path, body && post);
  if (!response.ok) throw new Error((await response.json()).detail);
  return response.json();
}

test('a new book comes back with an id', async () => {
  const book = { title: 'Emma', pages: 474, isbn: '9780141439587' };
  expect(await callLibrary('/books', book)).toEqual({ ...book, id: expect.any(Number) });
});

test('a request that breaks the contract is refused with the reason', async () => {
  await expect(callLibrary('/books?limit=500')).rejects.toThrow('query.limit must be at most 50');
});

test('one test serves data of its own, built from the contract', async () => {
  const books = api.schema<{ pages: number }>('Book').createCollection(20).assign('pages', 100).build();
  server.use(http.get(`${BASE_URL}/books`, () => HttpResponse.json(books)));
  expect(await callLibrary('/books')).toEqual(books);
});
