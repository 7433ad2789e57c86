import { refusingExtra } from '../../errors/extra-arguments.js';
import { describeIssues } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import { routedFetch } from '../mock/mock-fetch.js';
import { answerOf, isResponse, readOverrides } from '../mock/overrides.js';
import { preferenceOf } from '../mock/prefer.js';
import { ANY_CREDENTIAL } from '../testing/checks/credentials.js';
import type { ApiOptions, ContractIssue, MockCall, MockReply } from '../types.js';
import { answer } from './answers.js';
import { describeCredentials, lackedBy } from './credentials.js';
import { refuse } from './errors.js';
import { FirstRows } from './new-rows/first-rows.js';
import { givenRowsOf } from './new-rows/given-rows.js';
import { Lister } from './lists/lister.js';
import { modelsOf } from './models.js';
import { perform } from './perform.js';
import { Refusal } from './refusal.js';
import type { Exchange } from './reply.js';
import { settingsOf } from './settings.js';
import { snapshotOf, tablesIn } from './storage/snapshots.js';
import { stateOf } from './storage/state.js';
import { Store } from './storage/store.js';
import type { Backend, BackendOptions } from './types.js';

/** The back end is the stateless mock with an override for every operation, which leaves to the mock what is no CRUD. */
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
  const state = stateOf(models, store);
  let lister = new Lister(models.resources);

  async function serve(
    endpoint: Endpoint,
    call: MockCall,
    issues: readonly ContractIssue[],
  ): Promise<MockReply | Response> {
    const exchange = { contract, endpoint, call, seed: `${store.settings.seed}/${endpoint.route}` };
    const preference = preferenceOf(call.request, endpoint);
    if (isResponse(preference)) return preference;
    if (preference.status !== undefined || preference.example !== undefined) return {};
    const unauthorized = await checkCredentials(exchange);
    if (unauthorized) return unauthorized;
    try {
      if (validate && issues.length > 0) throw new Refusal(400, describeIssues(issues), issues);
      const own = await answerOf(overrides.get(endpoint) ?? {}, { ...call, state } as MockCall, endpoint);
      if (isResponse(own) || Object.values(own).some((part) => part !== undefined)) return own;
      const outcome = perform(models, store, endpoint, call);
      return outcome ? await answer(exchange, store, lister, outcome) : {};
    } catch (error) {
      if (error instanceof Refusal) return refuse(exchange, error);
      throw error;
    }
  }

  const backend: Backend = {
    fetch: routedFetch(contract, settings.seed, (endpoint, issues) => (call) => serve(endpoint, call, issues)),
    state,
    reset() {
      store.start(settings, first);
      lister = new Lister(models.resources);
    },
    snapshot: () => snapshotOf(store),
    restore(snapshot) {
      const tables = tablesIn(snapshot, models, settings.maxRows);
      // The resources that were never used are not in the snapshot, and come from its seed.
      const { seed, count } = snapshot;
      const saved = settingsOf(contract, { seed, count, maxRows: settings.maxRows });
      store.start(
        saved,
        seed === settings.seed && count === settings.count ? first : new FirstRows(saved, given),
        tables,
      );
    },
  };
  return refusingExtra({ restore: 1 }, backend);
}

async function checkCredentials(exchange: Exchange): Promise<Response | undefined> {
  const { contract, endpoint, call } = exchange;
  const lacked = lackedBy(call.request, modelsOf(contract).resources.credentialsOf(endpoint));
  if (!lacked) return undefined;
  const response = await refuse(exchange, new Refusal(401, `send ${describeCredentials(lacked)}; any value passes`));
  response.headers.set(ANY_CREDENTIAL, 'true');
  // A Basic challenge would make a browser open its own dialog.
  if (lacked.some(({ scheme }) => scheme === 'bearer') && !response.headers.has('www-authenticate'))
    response.headers.set('www-authenticate', 'Bearer');
  return response;
}
