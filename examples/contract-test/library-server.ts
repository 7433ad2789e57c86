import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { z } from 'zod';

export type Fault = 'off by one' | 'id as text' | 'never deletes';

export const TOKEN = 'librarian-token';

/** Starts a real HTTP server for the library's contract, with a fault planted on request. */
export async function startLibrary(fault?: Fault): Promise<{ baseUrl: string; close(): void }> {
  const pages = z.int().min(1);
  const NewBook = z.object({
    title: z.string().min(1).max(80),
    pages: fault === 'off by one' ? pages.lt(2000) : pages.lte(2000),
    isbn: z
      .string()
      .regex(/^97[89]\d{10}$/)
      .optional(),
  });
  const Count = z.coerce.number().int().min(1);
  const books = new Map<number, z.infer<typeof NewBook>>();
  let lastId = 0;

  async function answer(request: IncomingMessage): Promise<[status: number, body?: unknown]> {
    if (request.headers.authorization !== `Bearer ${TOKEN}`) return [401, { error: 'a valid token is needed' }];
    const { pathname, searchParams } = new URL(request.url ?? '/', 'http://127.0.0.1');

    if (pathname !== '/books') {
      const id = Count.parse(pathname.replace('/books/', ''));
      if (!books.has(id)) return [404, { error: 'no such book' }];
      if (request.method === 'GET') return [200, books.get(id)];
      if (fault !== 'never deletes') books.delete(id);
      return [204];
    }
    if (request.method === 'GET')
      return [200, [...books.values()].slice(0, Count.max(50).parse(searchParams.get('limit') ?? 10))];

    if (!request.headers['content-type']?.startsWith('application/json')) return [415, { error: 'send JSON' }];
    const book = { ...NewBook.parse(await json(request)), id: ++lastId };
    if (book.isbn && [...books.values()].some(({ isbn }) => isbn === book.isbn))
      return [409, { error: 'the ISBN is taken' }];
    books.set(book.id, book);
    return [201, fault === 'id as text' ? { ...book, id: String(book.id) } : book];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request).catch((error: Error) => [400, { error: error.message }] as const);
    response.writeHead(status, body ? { 'content-type': 'application/json' } : {}).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
