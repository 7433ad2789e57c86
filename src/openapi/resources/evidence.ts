import { nounOf, plainName } from '../../names/spelling.js';
import { EACH, type Path } from '../../values/path.js';
import type { Endpoint } from '../document/endpoint.js';
import { findResponse, usualStatus } from '../document/statuses.js';
import { namesIn } from './by-shape.js';
import { sureKeyNames } from './keys.js';
import type { Key, Reference, Resource } from './resource.js';
import { parametersOf, type Shape, type Shapes } from './shapes.js';

/** What the document shows of a supposed create. */
interface Exhibits {
  readonly endpoint: Endpoint;
  readonly resource: Resource;
  readonly key: Key;
  /** The record that the request carries, and the one that the answer holds. */
  readonly sent: Shape | undefined;
  readonly answered: Shape | undefined;
  /** The record as other operations and this one's answer show it. */
  readonly kept: readonly Shape[];
}

export function isCalledCreate({ path }: Endpoint): boolean {
  return /\/(create|add|new)\/?$/i.test(path);
}

/**
 * Whether the document shows that an operation makes a record. One sign is never enough: some frameworks document 201
 * for every POST, and an action may share its path with a list.
 */
export function showsCreation({ endpoint, resource, key, sent, answered, kept }: Exhibits): boolean {
  const response = findResponse(endpoint, usualStatus(endpoint));
  const isLocated =
    response?.parameters.some(({ name }) => /^location$/i.test(name)) === true || Boolean(response?.links?.().length);
  const says = endpoint.responses.has('201') || isLocated || isCalledCreate(endpoint);
  const keyNames = [...sureKeyNames(resource.name, key.variable), plainName(key.field?.at(-1) ?? 'id')];
  const namesIt = isLocated || namesIn(answered).some((name) => keyNames.includes(name));
  const isKept = namesIn(sent).some((name) => kept.some((record) => namesIn(record).includes(name)));
  const fields = [...(sent?.fields().values() ?? [])];
  // A body that only lists names is a batch of existing records, whatever the answer looks like.
  if (!isKept && fields.length > 0 && fields.every((field) => field.items()?.isScalar)) return false;
  // A PUT to a collection may replace all of it.
  if (endpoint.method === 'PUT') return key.source === 'path' || says;
  const hasAddress = key.variable !== undefined && (resource.read ?? resource.delete) !== undefined;
  if (hasAddress) return says || namesIt || isKept || (resource.list !== undefined && fields.length > 0);
  return isKept && (resource.list ? says || namesIt : says && namesIt);
}

/** Where a write to a collection's path takes the key of one record, as `POST /team/delete` takes a `teamId`. */
export function keyPlaceIn(endpoint: Endpoint, resource: Resource, key: Key, shapes: Shapes): Reference | undefined {
  const body = shapes.ofRequest(endpoint);
  const places = [
    ...parametersOf(endpoint)
      .filter(({ location }) => location === 'query')
      .map(({ name, schema, required }) => ({ location: 'query' as const, name, shape: shapes.of(schema), required })),
    ...[...body.fields()].map(([name, shape]) => ({
      location: 'body' as const,
      name,
      shape,
      required: body.requires(name),
    })),
  ];
  const field = plainName(key.field?.at(-1) ?? 'id');
  const names = [field, plainName(resource.name) + field];
  const found = places.find(({ name, shape }) => names.includes(plainName(shape.items() ? nounOf(name) : name)));
  // A DELETE that needs no key removes everything, so an optional one may be only a filter.
  if (!found || (!found.required && endpoint.method !== 'POST')) return undefined;
  const path: Path = found.shape.items() ? [found.name, EACH] : [found.name];
  return { location: found.location, path, resource, field: undefined, required: true, isOwn: true };
}
