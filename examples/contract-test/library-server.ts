import { createServer, type IncomingMessage, type Server } from 'node:http';
import { json } from 'node:stream/consumers';
import { z } from 'zod';

export type Fault = 'off by one' | 'id as text';

/** A real HTTP server for the library's contract, with a fault planted on request. */
export function libraryServer(fault?: Fault): Server {
  const pages = z.int().min(1);
  const NewBook = z.object({
    title: z.string().min(1).max(80),
    pages: fault === 'off by one' ? pages.lt(2000) : pages.lte(2000),
  });
  const Limit = z.coerce.number().int().min(1).max(50);
  const books: object[] = [];

  async function answer(request: IncomingMessage): Promise<[status: number, body: unknown]> {
    const url = new URL(request.url ?? '/', 'http://127.0.0.1');
    if (url.pathname !== '/books') return [404, { error: 'not found' }];
    if (request.method === 'GET') return [200, books.slice(0, Limit.parse(url.searchParams.get('limit') ?? 10))];
    const id = books.length + 1;
    const book = { id, ...NewBook.parse(await json(request)) };
    books.push(book);
    return [201, fault === 'id as text' ? { ...book, id: String(id) } : book];
  }

  return createServer(async (request, response) => {
    const [status, body] = await answer(request).catch((error: Error) => [400, { error: error.message }] as const);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
}
