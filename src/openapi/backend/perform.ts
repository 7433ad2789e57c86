import { valueAt } from '../../values/records.js';
import { Refusal } from '../mock/refusal.js';
import type { Use } from '../resources/resource.js';
import { routeOf, VARIABLE } from '../resources/routes.js';
import { receiptOfMark, setMark } from './actions/act.js';
import { verbOf } from './actions/marks.js';
import type { Errand } from './errand.js';
import { markedRows } from './lists/marked-rows.js';
import { narrowedByUsers } from './lists/related.js';
import { tagRowsOf } from './lists/tag-rows.js';
import { missing, type Place } from './locate.js';
import type { Model } from './model.js';
import { belongs } from './new-rows/linking.js';
import type { Outcome } from './outcome.js';
import type { Row } from './row.js';
import type { Store } from './storage/store.js';
import { storeUploads } from './uploads.js';
import { logOut, performOnAccount } from './users/account-operations.js';
import { defaultUser } from './users/caller.js';
import { scopeWithCaller } from './users/own-rows.js';
import { holderIdOf, holdersOf, isOnePerUser, ownedBy } from './users/ownership.js';
import { showsUsers } from './users/user-views.js';
import { useIn } from './uses.js';
import { Write } from './writes.js';

/** These answer with another row than the one in their path. */
const COPIES = /copy|clone|duplicate|fork/i;

/** Carries out a request. There is no outcome for an operation that is left to the stateless mock. */
export function perform(errand: Errand, place: Place): Outcome | undefined {
  const { models, endpoint, call } = errand;
  const batch = models.resources.batchIn(endpoint);
  const items = batch && valueAt(call.body, batch.items);
  if (batch && Array.isArray(items)) {
    const model = models.of(batch.resource);
    const records = items.map((item) => valueAt(item, batch.record));
    return { kind: 'batch', model, rows: new Write(errand, model, place).createAll(records) };
  }
  const onAccount = performOnAccount(errand, place);
  if (onAccount) return onAccount;
  if (models.accounts.useOf(endpoint) === 'log out') return logOut(errand);
  const marked = markedRows(errand, place);
  if (marked) return { kind: 'list', ...marked, query: call.query };
  const use = useIn(models, endpoint);
  const acted = act(errand, place, use);
  if (acted || !use) return acted;
  const below = { ...place, scope: scopeWithCaller(errand, use, place.scope) };
  return use.role === 'list' || use.role === 'bulk' ? onCollection(errand, use, below) : onRecord(errand, use, below);
}

/** An action may set a mark or a file of the last row in its path, and answers with the row if its schema shows one. */
function act(errand: Errand, { last }: Place, use: Use | undefined): Outcome | undefined {
  const { store, endpoint, uploads } = errand;
  if (!last || ['GET', 'HEAD', 'QUERY'].includes(endpoint.method)) return undefined;
  const { model } = last;
  const marked = setMark(errand, model, last.row);
  if (use && !marked) return undefined;
  let row = marked ?? last.row;
  const isShown = model.isShownIn(endpoint) && !COPIES.test(verbOf(endpoint));
  if (uploads.length > 0) {
    const nodes = model.views().map(({ node }) => node);
    const { fields, ...file } = storeUploads(errand, nodes, false);
    row = store.save(model, { ...row, ...file, fields: { ...row.fields, ...fields } });
  }
  if (isShown) return { kind: 'row', model, row, isNew: false };
  const body = marked && receiptOfMark(errand, model, row);
  return body ? { kind: 'receipt', body } : undefined;
}

function onCollection(errand: Errand, { resource, role }: Use, place: Place): Outcome | undefined {
  const { models, store, endpoint, call } = errand;
  const model =
    role === 'list' && showsUsers(models, store, resource) ? models.holderOf(resource) : models.of(resource);
  const rows = rowsAt(store, model, place);
  if (role === 'list') {
    const all = tagRowsOf(store, model) ?? rows;
    return { kind: 'list', model, ...narrowedByUsers(errand, model, all) };
  }
  // With a filter or a body, only the real server knows which rows are meant.
  const isWhole = endpoint.method === 'DELETE' && call.body === undefined && Object.keys(call.query).length === 0;
  if (isWhole) for (const row of rows) store.remove(model, row);
  return undefined;
}

function onRecord(errand: Errand, { resource, role }: Use, place: Place): Outcome | undefined {
  const { models, store, endpoint } = errand;
  // The path may end in the row of another resource, as `/playlists/{id}/tracks/{trackId}` ends in a track.
  const isOfAnother = place.key === undefined && routeOf(endpoint).steps.at(-1) === VARIABLE && role !== 'create';
  if (isOfAnother && place.last?.endsPath)
    return role === 'read' ? { kind: 'row', ...place.last, isNew: false } : undefined;
  const model = models.of(resource);
  const { isSingleton, create } = resource;
  const row = isSingleton ? singletonAt(store, model, place) : place.row;
  const write = new Write(errand, model, place);
  const done = (result: Row, isNew = false): Outcome => ({ kind: 'row', model, row: result, isNew });
  if (role === 'create' && row && !isSingleton && endpoint.method === 'POST')
    throw new Refusal(409, `the ${resource.name} ${String(row.key)} already exists`);
  if (!row) {
    const creates =
      role === 'create' ||
      create === endpoint ||
      (role === 'patch' && endpoint.method === 'POST' && !create && !endpoint.responses.has('404')) ||
      (role === 'replace' && (isSingleton || (endpoint.responses.has('201') && !endpoint.responses.has('404'))));
    if (creates) return done(write.create(), true);
    throw missing(model, place.key);
  }
  if (role === 'delete') store.remove(model, row);
  if (role === 'read' || role === 'delete') return done(row);
  return done(role === 'patch' ? write.patch(row) : write.replace(row));
}

function rowsAt(store: Store, model: Model, { scope, isQualified }: Place): Row[] {
  return store
    .table(model)
    .all()
    .filter((row) => belongs(model, row, scope) && isQualified(model, row));
}

/** A new parent or user has its singleton from the start, unless that has to be created. */
function singletonAt(store: Store, model: Model, place: Place): Row | undefined {
  const [table, holders] = [store.table(model), holdersOf(model)];
  const holderId = (holders && place.scope.get(holders)?.id) ?? 0;
  const known = rowsAt(store, model, place).find((row) => !isOnePerUser(model) || holderIdOf(model, row) === holderId);
  const { create } = model.resource;
  const mustBeCreated = create && model.models.accounts.useOf(create) !== 'log in';
  if (known || mustBeCreated || table.emptied.has(holderId)) return known;
  const row = store.draft(model, { fields: {}, key: table.nextId }, place.scope);
  const isDefaultUsers = isOnePerUser(model) && holderId === 0;
  return store.save(model, isDefaultUsers ? ownedBy(() => defaultUser(model.models, store), model, row, {}) : row);
}
