import { describe, expect, it } from 'vitest';
import { openapi } from '../../../src/openapi/index.js';

const json = (schema: object) => ({ description: '', content: { 'application/json': { schema } } });
const object = (properties: object) => ({ type: 'object', properties, required: Object.keys(properties) });
const input = object({ subject: { type: 'string' } });
const list = { type: 'array', items: object({ id: { type: 'integer' }, subject: { type: 'string' } }) };

/** Creates a group in an API whose create and read both answer with this schema, and reads it. */
async function createAndRead(answer: object) {
  const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }];
  const paths = {
    '/groups': { post: { requestBody: json(input), responses: { 201: json(answer) } } },
    '/groups/{id}': { get: { parameters, responses: { 200: json(answer) } } },
  };
  const { fetch } = openapi({ openapi: '3.0.3', paths }, { seed: 1 }).backend({ count: 2 });
  const headers = { 'content-type': 'application/json' };
  const created = await fetch('/groups', { method: 'POST', headers, body: '{"subject":"Chess"}' });
  return [await created.json(), await (await fetch('/groups/3')).json()] as unknown[];
}

describe('a created record', () => {
  const group = { id: 3, subject: 'Chess' };

  it.each([
    ['a list of one', list, [group]],
    ['a wrapped list of one', object({ groups: list }), { groups: [group] }],
    ['an object that the document does not describe', { type: 'object' }, group],
  ])('reads back as %s', async (_name, schema, body) => {
    expect(await createAndRead(schema)).toEqual([body, body]);
  });
});
