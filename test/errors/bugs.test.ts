import { Fake } from 'fluent-fake';
import { openapi } from 'fluent-fake/openapi';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { FieldContext } from '../../src/believable/field-context.js';
import { Random } from '../../src/generators/random.js';

afterEach(() => void vi.unstubAllGlobals());

const BUG = new TypeError('a fault of ours');
const breakGlobal = (name: string) =>
  vi.stubGlobal(name, () => {
    throw BUG;
  });

describe('a fault in our own code', () => {
  it('is thrown by every build, and leaves no trace once it is gone', () => {
    const Row = z.object({
      code: z
        .string()
        .refine((text) => text.startsWith('usr_'))
        .optional(),
    });
    // The stock values are cached for each `now`, and a token among them needs `btoa`.
    const build = () => Fake(Row, { seed: 1, now: new Date('2031-02-03') }).build();
    breakGlobal('btoa');
    for (let round = 0; round < 3; round++) expect(build).toThrow(BUG);
    vi.unstubAllGlobals();
    expect(build().code).toMatch(/^usr_/);
  });

  it('does not pass for data that a locale lacks', () => {
    const context = { tools: { faker: () => ({}) } };
    const drawWith = (error: Error) =>
      FieldContext.prototype.viaFaker.call(context as never, () => {
        throw error;
      })(new Random(0, 0));
    expect(drawWith(new Error('The locale data are missing'))).toBeUndefined();
    expect(() => drawWith(BUG)).toThrow(BUG);
  });
});

describe('without the Fetch API', () => {
  const content = { 'application/json': { schema: { type: 'integer' } } };
  const paths = { '/count': { get: { responses: { 200: { description: 'The count', content } } } } };
  const api = openapi({ openapi: '3.1.0', info: { title: 'Counts', version: '1' }, paths });

  it.each<[string, () => unknown]>([
    ['api.fetch', () => api.fetch('/count')],
    ['backend.fetch', () => api.backend().fetch('/count')],
    ['request', () => api.operation('GET /count').request()],
    ['cases', () => api.operation('GET /count').cases()],
    ['api.test', () => api.test({ fetch: api.fetch })],
  ])('%s says what to do', async (_name, use) => {
    vi.stubGlobal('Request', undefined);
    await expect(async () => use()).rejects.toMatchObject({
      code: 'MISSING_GLOBAL',
      message: expect.stringMatching(/lacks Request; .*jest-fixed-jsdom/),
    });
  });

  it('still builds the data of a document', () => {
    for (const name of ['Request', 'Response', 'fetch']) vi.stubGlobal(name, undefined);
    expect(api.operation('GET /count').response(200).build()).toBeTypeOf('number');
  });

  it('reads a body as UTF-8 without TextDecoder', async () => {
    const text = { 'text/plain': { schema: { const: 'é😀' } } };
    const responses = { 200: { description: 'A word', content: text } };
    const words = openapi({
      openapi: '3.1.0',
      info: { title: 'Words', version: '1' },
      paths: { '/': { get: { responses } } },
    });
    const response = new Response('é😀', { headers: { 'content-type': 'text/plain' } });
    vi.stubGlobal('TextDecoder', undefined);
    expect(await words.operation('GET /').checkResponse(response)).toEqual([]);
  });
});
