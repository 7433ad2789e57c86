import { outlineOf, variablesOf } from './documents.mjs';
import { isObject, plain } from './judge.mjs';

const MOST_KEYS_TRIED = 6;

async function bodyOf(message) {
  const type = message.headers.get('content-type') ?? '';
  try {
    if (!/form/.test(type)) return JSON.parse(await message.text());
    return Object.fromEntries([...(await message.formData())].filter(([, value]) => typeof value === 'string'));
  } catch {
    return undefined;
  }
}

/** The request with made-up credentials of the first kind that its operation accepts. */
async function signed(request, document, { path, method }) {
  const [needs = {}] = document.paths[path]?.[method.toLowerCase()]?.security ?? document.security ?? [];
  const [url, headers] = [new URL(request.url), new Headers(request.headers)];
  for (const id of Object.keys(needs)) {
    const { type, scheme = 'Bearer', in: place, name } = document.components?.securitySchemes?.[id] ?? {};
    if (type !== 'apiKey') headers.set('authorization', `${scheme} ${btoa('user:secret')}`);
    else if (place === 'cookie')
      headers.set('cookie', [headers.get('cookie'), `${name}=secret`].filter(Boolean).join('; '));
    else if (place === 'query' && !url.searchParams.has(name)) url.searchParams.set(name, 'secret');
    else if (place === 'header' && /^[\w.-]+$/.test(name) && !headers.has(name)) headers.set(name, 'secret');
  }
  return new Request(url, { method, headers, body: request.body && (await request.arrayBuffer()) });
}

/** The values in a body that may fill a variable, the likeliest first. */
function keysIn(body, variable) {
  const found = isObject(body) ? [] : [{ name: 'id', value: body, depth: 0 }];
  const holders = [{ value: body, depth: 0 }];
  for (const { value: holder, depth } of holders) {
    for (const [name, value] of isObject(holder) ? Object.entries(holder) : []) {
      if (isObject(value)) holders.push({ value, depth: depth + 1 });
      else found.push({ name: plain(name), value, depth });
    }
  }
  const wanted = plain(variable);
  const rankOf = ({ name }) =>
    [
      name === wanted,
      /^(id|uuid)$/.test(name),
      wanted.endsWith(name) || name.endsWith(wanted),
      /(id|slug|key|token|code|name|number|identifier|reference|ref|url|uri|href|self|location)$/.test(name),
    ].indexOf(true);
  return found
    .filter((one) => rankOf(one) >= 0 && one.value !== '' && ['string', 'number'].includes(typeof one.value))
    .sort((one, other) => rankOf(one) + one.depth - rankOf(other) - other.depth)
    .map(({ name, value }) => (/(url|uri|href|self|location)$/.test(name) ? String(value).split('/').at(-1) : value));
}

/** Uses a back end as a client would that knows only the paths. */
export class Client {
  #parents = new Map();

  constructor(document, operations, backend) {
    Object.assign(this, { document, operations, backend });
  }

  /** `values` fill the path's variables from the left. */
  async send(operation, values, options) {
    const path = Object.fromEntries(values.map((value, at) => [variablesOf(operation.path)[at], value]));
    const unsigned = operation.request({ baseUrl: 'http://localhost', path, ...options });
    const request = await signed(unsigned, this.document, operation);
    const response = await this.backend.fetch(request.clone());
    const { ok, status, headers } = response;
    const [text, sent] = [await response.clone().text(), await bodyOf(request.clone())];
    return { ok, status, headers, request, sent, text, body: await bodyOf(response) };
  }

  /** Creates a record and reads it. The key comes from the answer, the request, or what is new in the list. */
  async createAndRead({ create, read, list }) {
    const values = await this.#parentsOf(create);
    const variable = variablesOf(read.path).at(-1);
    const listed = async () => (list ? keysIn((await this.#attempt(list, values))?.body, variable) : []);
    const before = await listed();
    const created = await this.send(create, values);
    if (created.status >= 400) return { created };
    const location = created.headers.get('location')?.split('/').at(-1);
    const sources = [
      () => [...(location ? [decodeURIComponent(location)] : []), ...keysIn(created.body, variable)],
      async () => (await listed()).filter((key) => !before.includes(key)),
      () => keysIn(created.sent, variable),
    ];
    let first;
    for (const source of sources) {
      for (const key of [...new Set(await source())].slice(0, MOST_KEYS_TRIED)) {
        const answer = await this.#attempt(read, [...values, key]);
        if (answer?.ok) return { created, answer };
        first ??= answer;
      }
    }
    return { created, answer: first };
  }

  /** A guessed key may be one that the path's schema refuses, and then there is no answer. */
  async #attempt(operation, values) {
    return this.send(operation, values, { optionals: 'never' }).catch((error) => {
      if (error.name !== 'FakeError') throw error;
    });
  }

  /** Values for the variables of a path: the key of a record made or listed for each, or else any valid value. */
  async #parentsOf(operation) {
    const values = [];
    const outline = outlineOf(operation.path);
    for (const { index } of outline.matchAll(/\{\}/g)) {
      const item = outline.slice(0, index + 2);
      if (!this.#parents.has(item)) this.#parents.set(item, await this.#parentAt(item, operation, values));
      values.push(this.#parents.get(item));
    }
    return values;
  }

  async #parentAt(item, operation, values) {
    const variable = variablesOf(operation.path)[values.length];
    const find = (method, outline) =>
      this.operations.find((one) => one.method === method && outlineOf(one.path) === outline);
    const read = find('GET', item);
    for (const source of [find('GET', item.slice(0, -3)), find('POST', item.slice(0, -3))].filter(Boolean)) {
      const answer = await this.#attempt(source, values);
      for (const key of answer?.ok ? keysIn(answer.body, variable).slice(0, MOST_KEYS_TRIED) : []) {
        if (!read || (await this.#attempt(read, [...values, key]))?.ok) return key;
      }
    }
    const { pathname } = new URL(operation.request({ baseUrl: 'http://localhost' }).url);
    return decodeURIComponent(pathname.split('/')[item.split('/').length - 1]);
  }
}
