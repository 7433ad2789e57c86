import { refusingExtra } from '../../errors/extra-arguments.js';
import { clone } from '../../values/clone.js';
import { describeIssues } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import { onlySwitches } from '../document/statuses.js';
import { routedFetch, type Arrival } from '../mock/mock-fetch.js';
import { answerOf, isResponse, readOverrides } from '../mock/overrides.js';
import { preferenceOf } from '../mock/prefer.js';
import { Refusal } from '../mock/refusal.js';
import { refuse } from '../mock/refuse.js';
import type { Exchange } from '../mock/reply.js';
import { respond } from '../mock/respond.js';
import { withoutUploads } from '../mock/uploads.js';
import { servable } from '../served.js';
import type { ApiOptions, MockCall, MockReply } from '../types.js';
import { answer } from './answers.js';
import { checkCredentials } from './credentials.js';
import type { Errand } from './errand.js';
import { Lister } from './lists/lister.js';
import { locate } from './locate.js';
import { modelsOf } from './models.js';
import { FirstRows } from './new-rows/first-rows.js';
import { givenRowsOf } from './new-rows/given-rows.js';
import type { Outcome } from './outcome.js';
import { LentRows, withRowsFitted } from './override-rows.js';
import { perform } from './perform.js';
import { settingsOf } from './settings.js';
import { fileAt, fileResponse } from './storage/files.js';
import { filesIn, snapshotOf, tablesIn } from './storage/snapshots.js';
import { copyOfRow, stateOf } from './storage/state.js';
import { Store } from './storage/store.js';
import type { Backend, BackendOptions } from './types.js';
import { downloadOf, receiptFor } from './uploads.js';
import { Caller } from './users/caller.js';
import { endSession } from './users/session.js';
import { showsUsers } from './users/user-views.js';

/**
 * The back end is the stateless mock with an override for every operation, which leaves to the mock what is no CRUD.
 */
export function backendOf(contract: Contract, options: BackendOptions = {}, inherited: ApiOptions = {}): Backend {
  const settings = settingsOf(contract, options);
  const validate = options.validate ?? inherited.validate ?? true;
  const overrides = new Map([
    ...readOverrides(contract, inherited.overrides),
    ...readOverrides(contract, options.overrides),
  ]);
  const models = modelsOf(contract);
  const given = givenRowsOf(models, options.rows);
  const first = new FirstRows(settings, given);
  const store = new Store(settings, first);
  const lent = new LentRows();
  const state = stateOf(models, store, lent);
  let lister = new Lister(models.resources);

  async function serve({ endpoint, call, issues, uploads }: Arrival): Promise<MockReply | Response> {
    const preference = preferenceOf(call.request, endpoint);
    if (isResponse(preference)) return preference;
    if (preference.status !== undefined || preference.example !== undefined) return {};
    const withoutFiles = { ...call, body: withoutUploads(call.body, uploads) };
    const exchange = { contract, endpoint, call: withoutFiles, seed: `${store.settings.seed}/${endpoint.route}` };
    const caller = new Caller(models, store, call);
    const unauthorized = await checkCredentials(exchange, caller);
    if (unauthorized) return unauthorized;
    try {
      if (validate && issues.length > 0) throw new Refusal(400, describeIssues(issues), issues);
      const own = await overridden(endpoint, call, caller);
      if (isResponse(own)) return own;
      if (Object.values(own).some((part) => part !== undefined)) return await withRowsFitted(exchange, own, lent);
      if (onlySwitches(endpoint)) return {};
      // The override may have changed the users, so the caller is looked up again.
      return await carryOut(exchange, {
        models,
        store,
        endpoint,
        call: withoutFiles,
        uploads,
        caller: new Caller(models, store, call),
      });
    } catch (error) {
      if (error instanceof Refusal) return refuse(exchange, error);
      throw error;
    }
  }

  function overridden(endpoint: Endpoint, call: MockCall, caller: Caller): Promise<MockReply | Response> {
    const override = overrides.get(endpoint) ?? {};
    const users = typeof override === 'function' ? models.users() : undefined;
    const row = users && caller.user();
    const user = users && row && copyOfRow(store, lent, users, row);
    return answerOf(override, { ...call, state, user } as MockCall, endpoint);
  }

  async function carryOut(exchange: Exchange, errand: Errand): Promise<MockReply | Response> {
    const place = locate(errand);
    const fileCount = store.files.length;
    let outcome: Outcome | undefined;
    try {
      outcome = perform(errand, place);
    } catch (error) {
      store.files.length = fileCount;
      throw error;
    }
    const download =
      downloadOf(errand, outcome?.kind === 'row' ? outcome.row : undefined) ?? downloadOf(errand, place.last?.row);
    if (download) return download;
    if (outcome) return answer(exchange, errand, lister, outcome);
    if (models.accounts.useOf(errand.endpoint) !== 'log out') return receiptFor(errand);
    return endSession(exchange, respond(contract, errand.endpoint, errand.call, {}, exchange.seed));
  }

  function serveFile({ method, url }: Request): Response | undefined {
    const file = method === 'GET' || method === 'HEAD' ? fileAt(store.files, new URL(url).pathname) : undefined;
    return file && fileResponse(file);
  }

  const backend: Backend = {
    fetch: routedFetch(contract, settings.seed, serve, serveFile),
    state,
    reset() {
      store.start(settings, first);
      lister = new Lister(models.resources);
    },
    snapshot: () => clone(snapshotOf(store)),
    restore(snapshot) {
      const tables = tablesIn(snapshot, models, settings.maxRows);
      // The resources that were never used are not in the snapshot, and come from its seed.
      const { seed, count } = snapshot;
      const saved = settingsOf(contract, { seed, count, maxRows: settings.maxRows });
      store.start(
        saved,
        seed === settings.seed && count === settings.count ? first : new FirstRows(saved, given),
        tables,
        filesIn(snapshot),
      );
    },
  };
  return servable(refusingExtra({ restore: 1 }, backend), contract, {
    peek: () => snapshotOf(store),
    views: () => models.all().flatMap(({ resource, name }) => (showsUsers(models, store, resource) ? name : [])),
    paths: () => models.all().map(({ resource }) => resource.path),
  });
}
