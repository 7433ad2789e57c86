import { documentOf, integer, json, record, text, to } from '../documents.js';

export const flag = { type: 'boolean' };
export const id = { ...integer, readOnly: true };
export const listOf = (items: object) => ({ type: 'array', items });
export const inPath = (name: string, schema: object = integer) => ({ name, in: 'path', required: true, schema });
export const gives = (schema: object, status = 200) => ({ responses: { [status]: json(schema) } });
export const takes = (input: object, output: object, status = 200) => ({
  requestBody: json(input),
  ...gives(output, status),
});
export const takesFile = (name: string, output: object) => ({
  requestBody: { content: { 'multipart/form-data': { schema: record({ [name]: { ...text, format: 'binary' } }) } } },
  ...gives(output),
});
export const crud = (name: string, row: object, input = row, output = row) => ({
  [`/${name}`]: { get: gives(listOf(row)), post: takes(input, output, 201) },
  [`/${name}/{id}`]: { parameters: [inPath('id')], get: gives(output), delete: { responses: { 204: {} } } },
});

const security = [{ bearer: [] }, { cookie: [] }];
const secured = (operation: object) => ({ security, ...operation });
const session = record({ accessToken: text, tokenType: text, member: to('Member') });
const draft = { title: text, text };
const pair = (name: string, variable: object) => ({
  parameters: [variable],
  put: secured(gives(to(name))),
  delete: secured(gives(to(name))),
});

/** Members who register under `/auth`, post threads, like them and follow each other. */
export const forum = {
  ...documentOf({
    '/auth/register': { post: takes(record({ handle: text, email: text, password: text }), session, 201) },
    '/auth/login': { post: takes(record({ email: text, password: text }), session) },
    '/auth/refresh': { post: takes(record({ refreshToken: text }), record({ accessToken: text })) },
    '/auth/logout': { post: { responses: { 204: {} } } },
    '/me': { get: secured(gives(to('Member'))), patch: secured(takes(record({ about: text }), to('Member'))) },
    '/me/threads': { get: secured(gives(listOf(to('Thread')))) },
    '/members': { get: gives(listOf(to('Member'))) },
    '/members/{id}': { parameters: [inPath('id')], get: gives(to('Member')) },
    '/members/{id}/avatar': { parameters: [inPath('id')], post: secured(takesFile('file', to('Member'))) },
    '/profiles/{handle}': { parameters: [inPath('handle', text)], get: gives(to('Profile')) },
    '/profiles/{handle}/follow': pair('Profile', inPath('handle', text)),
    '/threads': {
      get: { parameters: [{ name: 'likedBy', in: 'query', schema: text }], ...gives(listOf(to('Thread'))) },
      post: secured(takes(record({ ...draft, tags: listOf(text) }, ['title', 'text']), to('Thread'), 201)),
    },
    '/threads/feed': { get: secured(gives(listOf(to('Thread')))) },
    '/threads/{id}': {
      parameters: [inPath('id')],
      get: gives(to('Thread')),
      patch: secured(takes(record(draft, []), to('Thread'))),
    },
    '/threads/{id}/like': pair('Thread', inPath('id')),
    '/threads/{id}/lock': { parameters: [inPath('id')], post: secured(gives(to('Thread'))) },
    '/threads/{id}/unlock': { parameters: [inPath('id')], post: secured(gives(to('Thread'))) },
    '/threads/{id}/replies': {
      parameters: [inPath('id')],
      get: gives(listOf(to('Reply'))),
      post: secured(takes(record({ text }), to('Reply'), 201)),
    },
    '/tags': { get: gives(listOf(record({ name: text, threadCount: integer }))) },
  }),
  info: { title: 'Forum', version: '1' },
  components: {
    securitySchemes: {
      bearer: { type: 'http', scheme: 'bearer' },
      cookie: { type: 'apiKey', in: 'cookie', name: 'sid' },
    },
    schemas: {
      Member: record({ id, handle: text, email: text, about: text, avatarUrl: text }),
      Profile: record({
        handle: text,
        avatarUrl: text,
        isFollowed: flag,
        followerCount: integer,
        followingCount: integer,
      }),
      Thread: record({
        id,
        ...draft,
        tags: listOf(text),
        author: to('Profile'),
        liked: flag,
        likeCount: integer,
        locked: flag,
      }),
      Reply: record({ id, text, authorId: integer, createdBy: text }),
    },
  },
};

type Fetch = (path: string, init: RequestInit) => Promise<Response>;

/** Sends a route such as `GET /pets` with these headers, and parses the answer. */
export function clientOf({ fetch }: { fetch: Fetch }, usual: Record<string, string> = {}) {
  return async (route: string, sent?: unknown, own: Record<string, string> = {}) => {
    const [method, path] = route.split(' ') as [string, string];
    const isJson = sent !== undefined && !(sent instanceof FormData);
    const headers = { ...usual, ...(isJson && { 'content-type': 'application/json' }), ...own };
    const response = await fetch(path, {
      method,
      headers,
      body: isJson ? JSON.stringify(sent) : (sent ?? null),
    } as RequestInit);
    const raw = await response.text();
    const body = /json/.test(response.headers.get('content-type') ?? '') ? JSON.parse(raw) : raw;
    return { status: response.status, headers: response.headers, body };
  };
}

export function formWith(field: string, content: BlobPart, name: string, type = ''): FormData {
  const form = new FormData();
  form.set(field, new File([content], name, { type }));
  return form;
}
