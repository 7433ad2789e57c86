import { unlessRefused } from '../../errors/bugs.js';
import { isPlainObject, valueAt, type Fields } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import { findResponse, usualStatus } from '../document/statuses.js';
import type { Resource } from '../resources/resource.js';
import { resourcesOf } from '../resources/resources.js';
import { preferredContent } from '../wire/media-types.js';
import { readValue } from '../wire/text-values.js';
import { draft, type Occasion } from './draft.js';

const variablesOf = ({ path }: Endpoint): string[] => [...path.matchAll(/\{([^{}]+)\}/g)].map(([, name = '']) => name);

/** The seed of a record's own answer. It leaves the query out, since `?expand=` shows the same record. */
export function recordSeed(apiSeed: string, endpoint: Endpoint, path: Fields): string {
  return `${apiSeed}/${endpoint.route}/${variablesOf(endpoint)
    .map((name) => String(path[name]))
    .join('/')}`;
}

/** The record that the mock shows when it is asked for a row of this list by its key. */
export function detailOf(list: Occasion, resource: Resource, key: unknown): Fields | undefined {
  const { contract, call, apiSeed } = list;
  const { read } = resource;
  if (!read || key === undefined || key === null) return undefined;
  const names = variablesOf(read);
  const parents = variablesOf(list.endpoint).map((name) => call.path[name]);
  if (names.length === 0 || names.length > parents.length + 1) return undefined;
  const values = [...parents.slice(0, names.length - 1), key];
  // A read that cannot be answered must not spoil the list.
  const [record] = unlessRefused(() => {
    const parsed = read.request().parameters.flatMap((parameter): [string, unknown][] => {
      const at = parameter.location === 'path' ? names.indexOf(parameter.name) : -1;
      return at < 0 ? [] : [[parameter.name, readValue(String(values[at]), contract.requests.treeOf(parameter))]];
    });
    const [path, status] = [Object.fromEntries(parsed), usualStatus(read)];
    const content = preferredContent(findResponse(read, status)?.contents ?? []);
    if (!content) return undefined;
    const occasion = { ...list, endpoint: read, status, content, call: { ...call, path, query: {}, body: undefined } };
    const body = draft(occasion, recordSeed(apiSeed, read, path));
    return valueAt(body, resourcesOf(contract.document).recordInResponse(read).record);
  });
  return isPlainObject(record) ? record : undefined;
}
