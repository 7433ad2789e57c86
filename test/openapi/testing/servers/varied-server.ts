import fc from 'fast-check';

/** The ways in which servers differ where it matters to the safety of a test. */
export const traits = fc.record({
  key: fc.constantFrom('number', 'uuid', 'name', 'slug', 'path'),
  /** The field by which a create finds a row that exists. */
  matchesBy: fc.constantFrom('nothing', 'id', 'name', 'city'),
  onMatch: fc.constantFrom('update', 'give back'),
  status: fc.constantFrom(200, 201),
  echoes: fc.boolean(),
  deletes: fc.constantFrom('DELETE', 'POST to the row', 'POST to the collection', 'never'),
  isSoft: fc.boolean(),
  lists: fc.constantFrom('all', 'some', 'never'),
  reads: fc.boolean(),
  isNested: fc.boolean(),
  /** It takes whatever it can read, and so accepts most invalid cases. */
  isLax: fc.boolean(),
  wantsPlainNames: fc.boolean(),
});
export type Traits = typeof traits extends fc.Arbitrary<infer Value> ? Value : never;

interface Lamp {
  id: number | string;
  name: string;
  slug: string;
  city: string;
  isDeleted?: boolean;
}

const NAMES = ['desk-lamp', 'floor-lamp', 'old-lamp'];
const text = { type: 'string' };
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const object = (properties: object, required: string[] = []) => ({ type: 'object', properties, required });
const reply = (status: number, body?: unknown) =>
  body ? Response.json(body, { status }) : new Response(null, { status });
const slugOf = (name: string) => name.toLowerCase().replace(/\W+/g, '-');

function documentFor({ key, status, deletes, lists, reads, isNested }: Traits) {
  const id = key === 'uuid' ? { ...text, format: 'uuid' } : { type: 'integer' };
  const fields = { name: { ...text, example: NAMES[2] }, city: { ...text, example: 'Paris' } };
  const lamp = json(object({ id, slug: text, ...fields }));
  const input = { required: true, ...json(object({ id, ...fields }, ['name', 'city'])) };
  const variable = { number: 'id', uuid: 'id', name: 'name', slug: 'slug', path: 'name' }[key];
  const keySchema = variable === 'id' ? id : { ...text, example: NAMES[0] };
  const inPath = (name: string, schema: object) => ({ name, in: 'path', required: true, schema });
  const parents = isNested ? [inPath('roomId', text)] : [];
  const base = isNested ? '/rooms/{roomId}/lamps' : '/lamps';
  const done = { responses: { [status]: json(object({ done: { type: 'boolean' } })) } };
  const batch = { requestBody: json(object({ lamps: { type: 'array', items: text, example: NAMES } }, ['lamps'])) };
  const parameters = [...parents, inPath(variable, keySchema)];
  const paths = {
    '/rooms': { get: { responses: { 200: json({ type: 'array', items: object({ id: text }) }) } } },
    '/revoke-sessions': { post: done },
    '/purges': { post: { ...batch, ...done } },
    [`${base}/resets`]: { parameters: parents, post: done },
    [base]: {
      parameters: parents,
      ...(lists !== 'never' && {
        get: { responses: { 200: json({ type: 'array', items: lamp.content['application/json'].schema }) } },
      }),
      ...(key !== 'path' && { post: { requestBody: input, responses: { [status]: lamp } } }),
      delete: done,
    },
    [`${base}/{${variable}}`]: {
      parameters,
      ...(reads && { get: { responses: { 200: lamp, 404: {} } } }),
      put: { requestBody: input, responses: { 200: lamp, ...(key === 'path' && { 201: lamp }) } },
      ...(deletes === 'DELETE' && { delete: done }),
    },
    [`${base}/{${variable}}/absorb`]: { parameters, post: { ...batch, ...done } },
    ...(deletes === 'POST to the row' && { [`${base}/{${variable}}/delete`]: { parameters, post: done } }),
    ...(deletes === 'POST to the collection' && {
      [`${base}/delete`]: {
        parameters: parents,
        post: { requestBody: json(object({ [variable]: keySchema })), ...done },
      },
    }),
  };
  return { document: { openapi: '3.0.3', paths }, variable: variable as 'id' | 'name' | 'slug' };
}

/** A server that holds lamps already, one of them deleted, and changes them whenever a request lets it. */
export function variedServer(own: Traits) {
  const { document, variable } = documentFor(own);
  let last = 0;
  const nextId = () => (own.key === 'uuid' ? `00000000-0000-4000-8000-${String(++last).padStart(12, '0')}` : ++last);
  const earlier: Lamp[] = [...NAMES, ...Array.from({ length: 100 }, (_, at) => `lamp-${at}`)].map((name, at) => ({
    id: nextId(),
    name,
    slug: name,
    city: ['Paris', 'London', 'Berlin'][at] ?? `Town ${at}`,
    ...(own.isSoft && at === 2 && { isDeleted: true }),
  }));
  const lamps = structuredClone(earlier);
  const live = () => lamps.filter(({ isDeleted }) => !isDeleted);
  const remove = (all: Lamp[]) =>
    all.forEach((lamp) => (own.isSoft ? (lamp.isDeleted = true) : lamps.splice(lamps.indexOf(lamp), 1)));

  function save(body: any, lamp: Lamp | undefined, status: number): Response {
    const isText = [body?.name, body?.city].every((value) => typeof value === 'string' || (own.isLax && value));
    if (!isText || !body.name || (own.wantsPlainNames && !/^[a-z]+$/.test(body.name)))
      return reply(400, { message: 'no' });
    const fields = { name: String(body.name), slug: slugOf(String(body.name)), city: String(body.city) };
    // A row that takes another's key takes its place.
    const rival =
      variable === 'id' ? undefined : lamps.find((other) => other !== lamp && other[variable] === fields[variable]);
    if (rival) lamps.splice(lamps.indexOf(rival), 1);
    const saved = lamp ? Object.assign(lamp, fields) : lamps[lamps.push({ id: nextId(), ...fields }) - 1]!;
    delete saved.isDeleted;
    return reply(status, own.echoes ? saved : { [variable]: saved[variable] });
  }

  async function fetch(request: Request): Promise<Response> {
    const { method } = request;
    const parts = new URL(request.url).pathname.split('/').slice(1).map(decodeURIComponent);
    const body: any = await request.json().catch(() => undefined);
    if (parts.join() === 'rooms') return reply(200, [{ id: 'hall' }]);
    if (own.isNested && parts[0] === 'rooms' && parts.splice(0, 2)[1] !== 'hall') return reply(404);
    const [first, key, action] = parts;
    const lamp = live().find((one) => String(one[variable]) === key);
    const done = (all: Lamp[]) => (remove(all), reply(own.status, { done: true }));
    const named = () => live().filter(({ name }) => [body?.lamps].flat().includes(name));
    if (first !== 'lamps') return done(first === 'purges' ? named() : live());
    if (key === 'resets' || (key === undefined && method === 'DELETE')) return done(live());
    if (key === 'delete') return done(live().filter((one) => [undefined, one[variable]].includes(body?.[variable])));
    if (key === undefined && method === 'GET') return reply(200, live().slice(0, own.lists === 'some' ? 2 : undefined));
    if (key === undefined) {
      const field = own.matchesBy;
      const match = field === 'nothing' ? undefined : lamps.find((one) => one[field] === body?.[field]);
      return match && own.onMatch === 'give back' ? reply(own.status, match) : save(body, match, own.status);
    }
    if (method === 'PUT' && own.key === 'path')
      return save(
        { ...body, name: key },
        lamps.find(({ name }) => name === key),
        lamp ? 200 : 201,
      );
    if (!lamp) return reply(404);
    if (method === 'GET') return reply(200, lamp);
    if (method === 'PUT') return save(body, lamp, 200);
    return done(action === 'absorb' ? named() : [lamp]);
  }

  const isEarlier = (lamp: Lamp) => earlier.some(({ id }) => id === lamp.id);
  return {
    document,
    fetch,
    earlier,
    kept: () => lamps.filter(isEarlier),
    added: () => live().filter((lamp) => !isEarlier(lamp)),
  };
}
