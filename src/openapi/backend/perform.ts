import { keysOf } from '../../schema/algebra/navigate.js';
import { valueAt } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Use } from '../resources/resource.js';
import { routeOf, VARIABLE } from '../resources/routes.js';
import type { MockCall } from '../types.js';
import { belongs } from './new-rows/linking.js';
import { locate, missing, type Place } from './locate.js';
import type { Model } from './model.js';
import type { Models } from './models.js';
import { Refusal } from './refusal.js';
import type { Row } from './row.js';
import type { Store } from './storage/store.js';
import { Write } from './writes.js';

/** What an operation did, for its answer to show. */
export type Outcome =
  | { readonly kind: 'row'; readonly model: Model; readonly row: Row; readonly isNew: boolean }
  | { readonly kind: 'list'; readonly model: Model; readonly rows: readonly Row[] }
  | { readonly kind: 'batch'; readonly model: Model; readonly rows: readonly Row[] };

/** Carries out a request. There is no outcome for an operation that is left to the stateless mock. */
export function perform(models: Models, store: Store, endpoint: Endpoint, call: MockCall): Outcome | undefined {
  const place = locate(models, store, endpoint, call);
  const batch = models.resources.batchIn(endpoint);
  const items = batch && valueAt(call.body, batch.items);
  if (batch && Array.isArray(items)) {
    const model = models.of(batch.resource);
    const records = items.map((item) => valueAt(item, batch.record));
    return { kind: 'batch', model, rows: new Write(store, model, endpoint, call, place).createAll(records) };
  }
  const use = models.resources.useOf(endpoint) ?? searchOf(models, endpoint);
  if (!use) return undefined;
  const model = models.of(use.resource);
  const rows = (): Row[] =>
    store
      .table(model)
      .all()
      .filter((row) => belongs(model, row, place.scope));
  if (use.role === 'list') return { kind: 'list', model, rows: rows() };
  if (use.role === 'bulk') {
    // With a filter or a body, only the real server knows which rows are meant.
    const isWhole = endpoint.method === 'DELETE' && call.body === undefined && Object.keys(call.query).length === 0;
    if (isWhole) for (const row of rows()) store.remove(model, row);
    return undefined;
  }

  const origin = originIn(models, endpoint, place);
  if (origin) return use.role === 'read' ? { kind: 'row', ...origin, isNew: false } : undefined;
  const { isSingleton, create } = use.resource;
  const row = isSingleton ? (rows()[0] ?? singletonFor(store, model, place)) : place.row;
  const write = new Write(store, model, endpoint, call, place);
  const done = (result: Row, isNew = false): Outcome => ({ kind: 'row', model, row: result, isNew });
  if (use.role === 'create' && row && !isSingleton && endpoint.method === 'POST')
    throw new Refusal(409, `the ${use.resource.name} ${String(row.key)} already exists`);
  if (!row) {
    const creates =
      use.role === 'create' ||
      create === endpoint ||
      (use.role === 'replace' && (isSingleton || (endpoint.responses.has('201') && !endpoint.responses.has('404'))));
    if (creates) return done(write.create(), true);
    throw missing(model, place.key);
  }
  if (use.role === 'delete') store.remove(model, row);
  if (use.role === 'read' || use.role === 'delete') return done(row);
  return done(use.role === 'patch' ? write.patch(row) : write.replace(row));
}

/** An operation such as `GET /pets/findByStatus` lists its resource too. */
function searchOf({ resources, viewOf, of }: Models, endpoint: Endpoint): Use | undefined {
  const resource = endpoint.method === 'GET' ? resources.subjectOf(endpoint) : undefined;
  if (!resource || resource.isSingleton || !resources.listIn(endpoint)) return undefined;
  if (resources.referencesOf(endpoint).some((one) => one.location === 'path' && one.resource === resource))
    return undefined;
  const known = new Set(
    of(resource)
      .views()
      .flatMap(({ node }) => keysOf(node)),
  );
  const view = viewOf(endpoint);
  const names = view ? keysOf(view.node) : [];
  return names.length > 1 && names.every((name) => known.has(name)) ? { resource, role: 'list' } : undefined;
}

/** The row of another resource that the path ends in, as `/profiles/{username}` ends in a user. */
function originIn(models: Models, endpoint: Endpoint, { scope }: Place): { model: Model; row: Row } | undefined {
  const last = models.resources.referencesOf(endpoint).findLast(({ location }) => location === 'path');
  if (!last || last.isOwn || routeOf(endpoint).steps.at(-1) !== VARIABLE) return undefined;
  const model = models.of(last.resource);
  const row = scope.get(model);
  return row && { model, row };
}

/** A new parent has its singleton from the start, unless that has to be created. */
function singletonFor(store: Store, model: Model, { scope }: Place): Row | undefined {
  const table = store.table(model);
  const parent = model.parent && scope.get(model.parent);
  if (model.resource.create || table.emptied.has(parent?.id ?? 0)) return undefined;
  return store.save(model, store.draft(model, { fields: {}, key: table.nextId }, scope));
}
