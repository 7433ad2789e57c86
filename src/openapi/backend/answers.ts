import { plainName } from '../../names/spelling.js';
import { alternativesOf, keysOf } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { getField, isPlainObject, valueAt, type Fields } from '../../values/records.js';
import { fieldsOf, listOf } from '../document/fields.js';
import { findResponse, omitsSuccess, usualStatus } from '../document/statuses.js';
import { fillPage } from '../mock/page.js';
import { Refusal } from '../mock/refusal.js';
import { reply, type Exchange, type Filler } from '../mock/reply.js';
import { sureKeyNames } from '../resources/keys.js';
import type { MockReply } from '../types.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import type { Errand } from './errand.js';
import type { Lister } from './lists/lister.js';
import type { Model } from './model.js';
import { seedOf } from './new-rows/new-row.js';
import type { Outcome } from './outcome.js';
import { placed, type Row } from './row.js';
import { viewerOf } from './users/caller.js';
import { bodyWithToken, setTokenHeaders } from './users/session.js';
import { useIn } from './uses.js';
import { fitting, type View } from './view.js';

/** The answer to a request that succeeded. The rows are read at once, before another request can change them. */
export function answer(
  exchange: Exchange,
  errand: Errand,
  lister: Lister,
  outcome: Outcome,
): Promise<Response> | MockReply {
  if (outcome.kind === 'receipt') return { body: outcome.body };
  if (outcome.kind === 'batch') return answerBatch(exchange, errand, outcome);
  return outcome.kind === 'list' ? answerList(exchange, errand, lister, outcome) : answerRow(exchange, errand, outcome);
}

async function answerRow(
  exchange: Exchange,
  errand: Errand,
  { model, row, isNew, session }: Extract<Outcome, { kind: 'row' }>,
): Promise<Response> {
  const { contract, endpoint } = exchange;
  const { models, store, caller } = errand;
  const status = isNew && endpoint.responses.has('201') ? 201 : omitsSuccess(endpoint) ? 200 : usualStatus(endpoint);
  const sole = models.resources.soleItemIn(endpoint, status);
  const { record } =
    sole ?? models.resources.recordInResponse(endpoint, status, models.resourceShownBy(endpoint, model));
  const view = models.viewOf(endpoint, status, model);
  const fields = store.shown(model, row, session?.begins ? viewerOf(models, store, session.user) : caller.viewer);
  const fill: Filler = (generated, content) => {
    const root = contract.responses.treeOf(content);
    if (content.schema === undefined) return { body: fields };
    if (!view || !mayBe(view.node, 'object')) {
      const isKey = isNew && typeof generated !== 'object';
      return { body: (isKey ? fitting(root, row.key) : undefined) ?? generated };
    }
    const holder = sole ? listOf(valueAt(generated, sole.items))[0] : generated;
    // An answer such as `{ ok, message }` shows no record, though it may have the key.
    const sample = valueAt(holder, record);
    const base = model.isShownBy(view) ? {} : fieldsOf(Array.isArray(sample) ? sample[0] : sample);
    const own = model.isShownBy(view) || session?.begins ? fields : {};
    const shown = view.show(
      { ...base, ...keyFields(model, row, view.node), ...own },
      seedOf(store.settings.seed, model, row.id),
    );
    const item = placed(holder, record, Array.isArray(sample) ? [shown] : shown);
    const body = sole ? placed(generated, sole.items, [item]) : item;
    const isOtherFormat = !fits(root, body) && !fits(view.node, sample);
    return { body: isOtherFormat ? generated : body };
  };
  const response = await reply(exchange, status, (generated, content) => {
    const { body } = fill(generated, content);
    return { body: session ? bodyWithToken(session, body, contract.responses.treeOf(content)) : body };
  });
  if (session?.begins) setTokenHeaders(exchange, session, response);
  const location = isNew ? locationOf(exchange, model, row) : undefined;
  const declared = findResponse(endpoint, status)?.parameters.find(({ name }) => plainName(name) === 'location');
  const fit = location?.find((form) => !declared || fits(contract.responses.treeOf(declared), form));
  if (fit) response.headers.set('location', fit);
  return response;
}

/** Shows the new rows if the answer has a list of records, and otherwise tells of the first. */
function answerBatch(
  exchange: Exchange,
  errand: Errand,
  { model, rows }: Extract<Outcome, { kind: 'batch' }>,
): Promise<Response> {
  const { contract, endpoint } = exchange;
  const { store, caller } = errand;
  const status = omitsSuccess(endpoint) ? 200 : usualStatus(endpoint);
  const [list, view] = [model.models.resources.listIn(endpoint, status), model.models.viewOf(endpoint, status)];
  const [row] = rows;
  if (!list || !view) {
    if (row && !list) return answerRow(exchange, errand, { kind: 'row', model, row, isNew: true });
    return reply(exchange, status, (body) => ({ body }));
  }
  // A list of receipts shows no record, though each may have a key.
  const items = rows.map((one) => {
    const fields = model.isShownBy(view) ? store.shown(model, one, caller.viewer) : {};
    return itemOf(model, view, one, fields, seedOf(store.settings.seed, model, one.id));
  });
  return reply(exchange, status, (generated, content) => {
    const [sample] = listOf(valueAt(generated, list.items));
    const body = placed(
      generated,
      list.items,
      items.map((item) => placed(sample, list.record, item)),
    );
    return { body: fits(contract.responses.treeOf(content), body) ? body : generated };
  });
}

async function answerList(
  exchange: Exchange,
  errand: Errand,
  lister: Lister,
  { model, rows, query }: Extract<Outcome, { kind: 'list' }>,
): Promise<Response> {
  const { contract, endpoint, call } = exchange;
  const { store, caller } = errand;
  const { viewer } = caller;
  const status = omitsSuccess(endpoint) ? 200 : usualStatus(endpoint);
  const list = model.models.resources.listIn(endpoint);
  const view = model.models.viewOf(endpoint);
  const listed = rows.map((row) => ({ row, key: row.key, serial: row.id, fields: store.shown(model, row, viewer) }));
  const page = lister.select(endpoint, query, listed, call.body);
  return reply(exchange, status, (generated, content) => {
    if (content.schema === undefined) return { body: page.rows.map(({ fields }) => fields) };
    if (!list || !view) return { body: generated };
    const holder = list.items.reduce(memberOf, contract.responses.treeOf(content));
    if (page.rows.length === 0 && forbidsEmpty(holder)) throw new Refusal(404, `there are no ${model.name} to list`);
    const [sample] = listOf(valueAt(generated, list.items));
    const items = page.rows.map(({ row, fields }, at) => {
      const shown = itemOf(model, view, row, fields, seedOf(store.settings.seed, model, row.id));
      const item = placed(sample, list.record, shown);
      const hasCursor = list.record.length > 0 && isPlainObject(item) && typeof item.cursor === 'string';
      return hasCursor ? { ...item, cursor: String(page.cursorAt(page.offset + at + 1)) } : item;
    });
    const size = Math.min(page.size, mostItemsOf(holder));
    const slice = { ...page, size, url: call.request.url, rows: items.slice(0, size) };
    return fillPage(contract, endpoint, { status, content, body: generated }, slice);
  });
}

function forbidsEmpty(list: Node): boolean {
  return alternativesOf(list).every(({ shape }) => (shape.array?.length.min ?? 0) > 0);
}

function mostItemsOf(list: Node): number {
  return Math.min(...alternativesOf(list).map(({ shape }) => shape.array?.length.max ?? Infinity));
}

/** A list may hold bare keys or names. */
function itemOf(model: Model, view: View, row: Row, fields: Fields, seed: string): unknown {
  if (mayBe(view.node, 'object')) return view.show({ ...keyFields(model, row, view.node), ...fields }, seed);
  const isNamed = model.key.variable !== undefined || model.tagFields().length > 0;
  return (isNamed ? fitting(view.node, row.key) : undefined) ?? view.generate(seed);
}

/** The key, under each name that a schema has for it. */
function keyFields({ resource, key, models }: Model, row: Row, node: Node): Fields {
  if (resource.isSingleton) return {};
  // A log-in may answer with a `userId`, whatever the users are called.
  const names = [
    ...sureKeyNames(resource.name, key.variable),
    ...(resource === models.accounts.users() ? ['userid'] : []),
  ];
  const isIdLike = (name: string): boolean =>
    plainName(name).endsWith('id') === plainName(key.field?.at(-1) ?? 'id').endsWith('id');
  return Object.fromEntries(
    keysOf(node)
      .filter((name) => names.includes(plainName(name)) && (!key.field || isIdLike(name)))
      .map((name): [string, unknown] => [name, getField(row.fields, name) ?? fitting(memberOf(node, name), row.key)])
      .filter(([, value]) => value !== undefined),
  );
}

/** Where a new row can be read, as a URL and as a path. */
function locationOf({ endpoint, call }: Exchange, { models, resource, key }: Model, row: Row): string[] | undefined {
  const url = new URL(call.request.url);
  const here = url.pathname.replace(/\/$/, '');
  if (useIn(models, endpoint)?.resource !== resource && !models.resources.batchIn(endpoint)) return undefined;
  if (resource.isSingleton || models.resources.namesRecord(endpoint)) return [url.origin + here, here];
  if (key.variable === undefined) return undefined;
  const depth = endpoint.path.split('/').filter(Boolean).length;
  const segments = here.split('/');
  const [base, sent] = [segments.slice(0, segments.length - depth), segments.slice(segments.length - depth)];
  const own = resource.path
    .split('/')
    .filter(Boolean)
    .map((segment, at) => {
      const filled = segment.replace(`{${key.variable}}`, () =>
        encodeURIComponent(String(row.key).replace(/\p{Cs}/gu, '')),
      );
      return filled.includes('{') ? (sent[at] ?? filled) : filled;
    });
  const path = [...base, ...own].join('/');
  return [url.origin + path, path];
}
