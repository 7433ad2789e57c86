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

function filled(generated, template, values) {
  const [url, left] = [new URL(generated), [...values]];
  url.pathname = template.replace(/[?#].*/, '').replace(/\{[^{}]*\}/g, () => encodeURIComponent(left.shift()));
  return url;
}

/** The keys that an answer offers for a variable, starting with the end of its `Location`. */
function keysFrom({ headers, body }, variable) {
  const location = headers.get('location')?.replace(/(\/|\.json)$/, '');
  return [...(location ? [decodeURIComponent(location.split('/').at(-1))] : []), ...keysIn(body, variable)];
}

/** The request with made-up credentials of the first kind that its operation accepts. */
async function signed(request, url, document, { path, method }) {
  const [needs = {}] = document.paths[path]?.[method.toLowerCase()]?.security ?? document.security ?? [];
  const headers = new Headers(request.headers);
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
      // In `/repos/{owner}/{repo}`, a nested record stands in the path by its name.
      if (name === variable && isObject(value))
        found.push({ name: plain(name), value: value.login ?? value.name, depth });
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

  /** `values` fill the path's variables. */
  async send(operation, values, options) {
    const generated = operation.request({ baseUrl: 'http://localhost', ...options });
    const request = await signed(generated, filled(generated.url, operation.path, values), this.document, operation);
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
    const sources = [
      () => keysFrom(created, variable),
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

  /** An operation whose schemas allow no value gives no answer. */
  async #attempt(operation, values) {
    return this.send(operation, values, { optionals: 'never' }).catch((error) => {
      if (error.name !== 'FakeError') throw error;
    });
  }

  /** Values for the variables of a path: the keys of a record that is listed or made, or else any valid values. */
  async #parentsOf(operation) {
    const values = [];
    const outline = outlineOf(operation.path);
    for (const { index, 0: run } of outline.matchAll(/\{\}(\/\{\})*/g)) {
      const [collection, item] = [outline.slice(0, Math.max(0, index - 1)), outline.slice(0, index + run.length)];
      const variables = variablesOf(operation.path).slice(values.length, values.length + run.split('/').length);
      if (!this.#parents.has(item)) {
        const sample = operation.request({ baseUrl: 'http://localhost', optionals: 'never' });
        const segments = new URL(sample.url).pathname.split('/').slice(0, item.split('/').length);
        this.#parents.set(item, segments.slice(-variables.length).map(decodeURIComponent));
        const found = await this.#keysOfParent(collection, item, variables, values);
        if (found) this.#parents.set(item, found);
      }
      values.push(...this.#parents.get(item));
    }
    return values;
  }

  /** Asks the parent's own collection first, and then others of the same name. */
  async #keysOfParent(collection, item, variables, above) {
    const at = (outline) => this.operations.filter(({ path }) => outlineOf(path) === outline);
    const read = at(item).find(({ method }) => method === 'GET');
    const ending = collection.replace(/.*(?=\/)/, '');
    const namesakes = this.operations.filter(({ path }) => ending && outlineOf(path).endsWith(ending));
    const sources = [at(collection), namesakes].flatMap((group) =>
      ['GET', 'POST'].flatMap((method) => group.filter((one) => one.method === method).slice(0, MOST_KEYS_TRIED)),
    );
    for (const source of new Set(sources)) {
      const answer = await this.#attempt(source, await this.#parentsOf(source));
      if (!answer?.ok) continue;
      const options = variables.map((name) => [...new Set(keysFrom(answer, name))].slice(0, MOST_KEYS_TRIED));
      const choices = options.reduce((all, keys) => all.flatMap((some) => keys.map((key) => [...some, key])), [[]]);
      for (const keys of choices) {
        if (!read || (await this.#attempt(read, [...above, ...keys]))?.ok) return keys;
      }
    }
    return undefined;
  }
}
