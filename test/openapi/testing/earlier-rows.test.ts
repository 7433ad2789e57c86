import { describe, expect, it } from 'vitest';
import { integer, json, record, text } from '../documents.js';
import { bodyOf, collection, inPath, listOf, REFUSALS, reply, type Handler } from './servers/small-api.js';
import { tryApi } from './try-api.js';

type Fields = Record<string, any>;

/** A collection with rows, and a copy of them to compare with. */
function lampsWith(fields: Fields, earlier: Fields[]) {
  return { ...collection('lamps', fields, undefined, structuredClone(earlier)), earlier };
}
const named = (count: number) => Array.from({ length: count }, (_, at) => ({ id: at + 1, name: `Lamp ${at}` }));

function upsertBy(field: string, rows: Fields[], fold: (value: unknown) => unknown = (value) => value): Handler {
  return ({ method, parts, body }) => {
    const isCreate = method === 'POST' && parts.length === 1 && body?.[field] !== undefined;
    const match = isCreate && rows.find((row) => fold(row[field]) === fold(body[field]));
    return match && reply(201, Object.assign(match, body, { id: match.id }));
  };
}

describe('an earlier row stays as it is', () => {
  it.each([
    ['page', (value: number) => (Math.max(value, 1) - 1) * 10],
    ['offset', (value: number) => Math.max(value, 0)],
    ['limit', () => 0],
  ])('where a create updates by a short code, and the list has only a %s', async (name, startOf) => {
    const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
    const earlier = named(16).map((row, at) => ({ ...row, code: letters[at] }));
    const lamps = lampsWith({ name: text, code: { ...text, pattern: '^[A-Z]$' } }, earlier);
    lamps.paths['/lamps'].get.parameters = [{ name, in: 'query', schema: integer }];
    const paged: Handler = ({ method, parts, query }) =>
      method === 'GET' &&
      parts.length === 1 &&
      reply(200, lamps.rows.slice(startOf(Number(query.get(name)) || 0)).slice(0, 10));
    const { resultOf } = await tryApi(lamps.paths, [paged, upsertBy('code', lamps.rows), lamps.handler]);
    expect(lamps.rows.slice(0, earlier.length)).toEqual(earlier);
    expect(resultOf('POST /lamps').reached).toBe(name !== 'limit');
  });

  it('where a create updates by a number that no two rows share', async () => {
    const earlier = named(3).map((row) => ({ ...row, socket: row.id }));
    const lamps = lampsWith({ name: text, socket: { ...integer, minimum: 1, maximum: 40 } }, earlier);
    const { unreached } = await tryApi(lamps.paths, [upsertBy('socket', lamps.rows), lamps.handler]);
    expect([lamps.rows.slice(0, 3), unreached]).toEqual([earlier, []]);
  });

  it('where a create updates by a field that holds a placeholder, and no list shows the rows', async () => {
    const earlier = named(99).map((row) => ({ ...row, coverage: `Coverage ${row.id}` }));
    const lamps = lampsWith({ name: text, coverage: text }, earlier);
    delete lamps.paths['/lamps'].get;
    await tryApi(lamps.paths, [upsertBy('coverage', lamps.rows), lamps.handler]);
    expect(lamps.rows.slice(0, 99)).toEqual(earlier);
  });

  it('where a create updates by the slug of a name', async () => {
    const slug = (name: unknown) =>
      String(name)
        .toLowerCase()
        .replace(/[^a-z]/g, '');
    const lamps = lampsWith(
      { name: { ...text, pattern: '^[A-C]-[A-C]$' } },
      ['aa', 'ab', 'bb', 'ca', 'cc'].map((name, id) => ({ id, name })),
    );
    await tryApi(lamps.paths, [upsertBy('name', lamps.rows, slug), lamps.handler]);
    expect(lamps.rows.slice(0, 5)).toEqual(lamps.earlier);
  });

  it.each([[[]], [['GET /lamps']], [['GET /lamps', 'GET /lamps/{id}']]])(
    'where a create answers with the parent that holds the row, without %j',
    async (excluded) => {
      const lamps = lampsWith({ name: text }, named(3));
      const asRoom: Handler = (call) =>
        call.method === 'POST' &&
        (lamps.handler(call) as Response).ok &&
        reply(201, { id: 2, name: 'Hall', lamps: lamps.rows.slice(-1) });
      const { report } = await tryApi(
        lamps.paths,
        [asRoom, lamps.handler],
        excluded.length ? { exclude: { operations: excluded } } : {},
      );
      expect(lamps.rows.slice(0, 3)).toEqual(lamps.earlier);
      expect(report.leftovers.length).toBeGreaterThanOrEqual(lamps.rows.length - 3);
    },
  );

  it('where a create answers with its id, and the new row is found by its name', async () => {
    const lamps = lampsWith({ name: text }, named(3));
    const asJob: Handler = (call) =>
      call.method === 'POST' && (lamps.handler(call) as Response).ok && reply(201, { id: 2 });
    const { report } = await tryApi(lamps.paths, [asJob, lamps.handler]);
    expect(lamps.rows).toEqual([
      ...lamps.earlier,
      ...report.leftovers.map(({ key }) => expect.objectContaining({ id: key })),
    ]);
  });

  it('where a delete by query is named only to set a check', async () => {
    const lamps = lampsWith({ name: text }, named(3));
    const parameters = [{ name: 'id', in: 'query', required: true, schema: { ...integer, minimum: 1 } }];
    const paths = { '/lamps': { ...lamps.paths['/lamps'], delete: { parameters, responses: { 204: {} } } } };
    const byQuery: Handler = (call) =>
      call.method === 'DELETE' &&
      (call.query.has('id')
        ? lamps.handler({ ...call, parts: ['lamps', String(call.query.get('id'))] }) || reply(404)
        : reply(204, void lamps.rows.splice(0)));
    const operations = { 'DELETE /lamps': { checks: { status: false } } };
    await tryApi(paths, [byQuery, lamps.handler], { operations, exclude: { methods: ['POST'] } });
    expect(lamps.rows).toEqual(lamps.earlier);
  });

  it('where a GET deletes', async () => {
    const lamps = lampsWith({ name: text }, named(3));
    const paths = {
      '/lamps': { get: lamps.paths['/lamps'].get },
      '/lamps/{id}/delete': { parameters: [inPath('id', integer)], get: { responses: { 204: {} } } },
    };
    const remove: Handler = (call) =>
      call.parts[2] === 'delete' && lamps.handler({ ...call, method: 'DELETE', parts: call.parts.slice(0, 2) });
    await tryApi(paths, [remove, lamps.handler]);
    expect(lamps.rows).toEqual(lamps.earlier);
  });

  it('where a PUT takes a short key, and the list leaves out archived rows', async () => {
    const rows: Fields = { a: { isArchived: true }, b: { isArchived: true }, c: {} };
    const before = structuredClone(rows);
    const paths = {
      '/flags': {
        get: {
          parameters: [{ name: 'archived', in: 'query', schema: { type: 'boolean' } }],
          responses: { 200: json(listOf(record({ key: text }))) },
        },
      },
      '/flags/{key}': {
        parameters: [inPath('key', { ...text, pattern: '^[a-d]$' })],
        put: { requestBody: bodyOf(record({ note: text })), responses: { 201: {}, 200: {}, ...REFUSALS } },
        delete: { responses: { 204: {} } },
      },
    };
    await tryApi(paths, [
      ({ method, parts: [, key = ''], body, query }) => {
        if (method === 'GET')
          return reply(
            200,
            Object.keys(rows)
              .filter((one) => !rows[one].isArchived || query.get('archived') === 'true')
              .map((key) => ({ key })),
          );
        if (method === 'DELETE') return reply(204, void delete rows[key]);
        const status = rows[key] ? 200 : 201;
        rows[key] = { note: body?.note };
        return reply(status);
      },
    ]);
    expect(rows).toEqual(before);
  });
});

it('a create that has updated an earlier row gets a warning, and updates no other', async () => {
  const earlier = named(2).map((row, at) => ({ ...row, kind: ['desk', 'floor'][at] }));
  const lamps = lampsWith({ name: text, kind: { ...text, enum: ['desk', 'floor'] } }, earlier);
  const { report } = await tryApi(lamps.paths, [upsertBy('kind', lamps.rows), lamps.handler]);
  expect(earlier.filter(({ name }, at) => lamps.rows[at]?.name !== name)).toHaveLength(1);
  expect(report.warnings.map(({ message }) => message)).toContainEqual(expect.stringContaining('it updated a lamp'));
});

describe('a row that stays is reported', () => {
  it('where the run has lost the right to read and delete it', async () => {
    const lamps = lampsWith({ name: text }, []);
    let isLocked = false;
    const lock: Handler = ({ method }) => (isLocked ||= method === 'DELETE') && reply(403);
    const { report } = await tryApi(lamps.paths, [lock, lamps.handler], { include: { methods: ['POST'] } });
    expect(lamps.rows).not.toEqual([]);
    expect(report.leftovers.map(({ key }) => key)).toEqual(lamps.rows.map(({ id }) => id));
  });
});
