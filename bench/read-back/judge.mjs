// Compares what was sent with what is read. It reads the document by itself, so that it shares no guess with the library.
import { variablesOf } from './documents.mjs';

const DEEPEST_WRAPPER = 2;
const OF_THE_SERVER =
  /^(id|uuid|(date|time)?(last)?(created?|creation|updated?|modified)(at|on|date|time|datetime|timestamp)?)$/;

export const plain = (name) => name.toLowerCase().replace(/[^a-z\d]/g, '');
export const isObject = (value) => typeof value === 'object' && value !== null;

/** The schemas with all that they refer to, extend or offer as options. */
function partsOf(document, schemas) {
  const parts = new Set(schemas.filter(isObject));
  for (const part of parts) {
    const steps = typeof part.$ref === 'string' ? decodeURIComponent(part.$ref).split('/').slice(1) : undefined;
    const target = steps?.reduce((at, step) => at?.[step.replaceAll('~1', '/').replaceAll('~0', '~')], document);
    for (const other of [target, part.allOf, part.oneOf, part.anyOf].flat()) if (isObject(other)) parts.add(other);
  }
  return [...parts];
}

/** The value and the objects that it may wrap, the outermost first. */
function layersOf(value, below) {
  const layers = [{ path: [], value }];
  for (const { path, value: layer } of layers) {
    if (path.length === DEEPEST_WRAPPER) continue;
    for (const [name, inner] of below(layer)) layers.push({ path: [...path, name], value: inner });
  }
  return layers;
}

/** Gives how many sent values the read's schema has room for, and those of them that the answer lacks or changed. */
export function judge(document, read, sent, answer, status) {
  const parts = (...schemas) => partsOf(document, schemas);
  const member = (owner, name) =>
    parts(...owner.map((part) => (/^\d+$/.test(name) && part.items) || part.properties?.[name]));
  const namesIn = (owner) => new Set(owner.flatMap((part) => (part.items ? '0' : Object.keys(part.properties ?? {}))));
  const { responses } = parts(document.paths[read.path]).find((item) => item.get).get;
  const contents = parts(responses[status] ?? responses['2XX'] ?? responses.default).at(-1)?.content ?? {};
  const root = parts(
    (Object.entries(contents).find(([type]) => /json/.test(type)) ?? Object.entries(contents)[0])?.[1].schema,
  );

  // The record is where the request and the schema share the most names, whatever the answer holds.
  let best = { shared: 0 };
  const shown = layersOf(root, (owner) => [...namesIn(owner)].map((name) => [name, member(owner, name)]));
  for (const from of layersOf(sent, (value) => Object.entries(value ?? {}).filter(([, inner]) => isObject(inner)))) {
    if (!isObject(from.value) || Array.isArray(from.value)) continue;
    for (const to of shown) {
      const names = namesIn(to.value);
      const shared = Object.keys(from.value).filter((name) => names.has(name)).length;
      const isWrapped = [from, to].every(({ path }) => path.length === 0) || isWhole(from, sent, to, root);
      if (shared > best.shared && isWrapped) best = { shared, from, to };
    }
  }
  /** A nested object is the record only if little else surrounds it. */
  function isWhole(from, request, to, response) {
    const isSmall = (path, names) => path.length === 0 || (names.length <= 6 && !names.includes('id'));
    return isSmall(from.path, Object.keys(request)) && isSmall(to.path, [...namesIn(response)]);
  }

  const isPathId = (name) => /id$/i.test(name) && variablesOf(read.path).map(plain).includes(plain(name));
  const result = { compared: 0, wrong: [] };
  function compare(value, schema, found, path) {
    if (value === null || schema.length === 0 || schema.some((part) => part.writeOnly || part.readOnly)) return;
    const types = schema.flatMap((part) => part.type ?? (part.properties ? 'object' : []));
    const own = Array.isArray(value) ? ['array'] : Number.isInteger(value) ? ['integer', 'number'] : [typeof value];
    if (types.length > 0 && !own.some((type) => types.includes(type))) return;
    if (isObject(value)) {
      for (const [name, inner] of Object.entries(value)) {
        if (path.length === 0 && (OF_THE_SERVER.test(plain(name)) || isPathId(name))) continue;
        compare(inner, member(schema, name), found?.[name], [...path, name]);
      }
      return;
    }
    const options = schema.flatMap((part) => part.enum ?? []);
    if (options.length > 0 && !options.includes(value)) return;
    result.compared++;
    if (found !== value)
      result.wrong.push(`${path.join('.')}: sent ${JSON.stringify(value)}, read ${JSON.stringify(found)}`);
  }
  if (best.from)
    compare(
      best.from.value,
      best.to.value,
      best.to.path.reduce((at, name) => at?.[name], answer),
      [],
    );
  return result;
}
