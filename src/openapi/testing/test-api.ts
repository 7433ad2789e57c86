import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Operation } from '../types.js';
import { checkSettings, checkTestOptions } from './options.js';
import { summaryOf } from './report/summary.js';
import { Run } from './run.js';
import { isSafe } from './selection.js';
import { CUT_SHORT, testOperation, type Shortfall } from './test-operation.js';
import type { OperationResult, TestReport } from './types.js';

const FILTERED: Shortfall = { outcome: 'skipped', remedy: 'the filters leave it out' };

export async function testApi(
  contract: Contract,
  given: unknown,
  operationFor: (endpoint: Endpoint) => Operation,
): Promise<TestReport> {
  const options = checkTestOptions(given);
  const run = new Run(contract, { ...options, concurrency: options.concurrency ?? 1 }, operationFor);
  for (const [name, settings] of Object.entries(options.operations ?? {})) {
    const endpoint = contract.endpoint(name);
    run.settings.set(
      endpoint,
      checkSettings(typeof settings === 'function' ? await settings() : settings, `operations.${name}`),
    );
  }
  const { endpoints } = contract.document;
  const tested = endpoints.filter((endpoint) => run.selection.isTested(endpoint));
  // Reads go first, before invalid input can spoil a row that cannot be removed, and deletes last, for a pinned id.
  const rankOf = (endpoint: Endpoint): number => (isSafe(endpoint) ? 0 : endpoint.method === 'DELETE' ? 2 : 1);
  const queue = tested.toSorted((a, b) => rankOf(a) - rankOf(b));
  const shortfalls = new Map<Endpoint, Shortfall | undefined>();

  async function work(): Promise<void> {
    try {
      for (let endpoint; !run.stopped && (endpoint = queue.shift());) {
        shortfalls.set(endpoint, await testOperation(run, endpoint));
        options.onProgress?.({
          operation: resultOf(run, endpoint, shortfalls.get(endpoint)),
          done: shortfalls.size,
          total: tested.length,
        });
      }
    } catch (error) {
      queue.length = 0;
      throw error;
    }
  }
  // Every worker gets to clean up before an error from a hook is passed on.
  const workers = await Promise.allSettled(
    Array.from({ length: Math.min(run.client.concurrency, queue.length) }, work),
  );
  for (const worker of workers) if (worker.status === 'rejected') throw worker.reason;

  const shortfallOf = (endpoint: Endpoint): Shortfall | undefined =>
    shortfalls.has(endpoint) ? shortfalls.get(endpoint) : tested.includes(endpoint) ? CUT_SHORT : FILTERED;
  const operations = endpoints.map((endpoint) => resultOf(run, endpoint, shortfallOf(endpoint)));
  const { secrets, requests } = run.client;
  const failures = run.findings.list(endpoints, secrets, false);
  const aborted = run.stopped && secrets.mask(run.stopped);
  const results = {
    ok: failures.length === 0 && !aborted && hasReached(run, tested, shortfalls),
    seed: run.seed,
    failures,
    warnings: run.findings.list(endpoints, secrets, true),
    operations,
    requests,
    ...(aborted && { aborted }),
  };
  return { ...results, summary: summaryOf(results) };
}

/** Reaching only a public health check, while every guarded operation answers 401, is reaching nothing. */
function hasReached(
  run: Run,
  tested: readonly Endpoint[],
  shortfalls: ReadonlyMap<Endpoint, Shortfall | undefined>,
): boolean {
  const reached = tested.filter((endpoint) => !shortfalls.get(endpoint));
  const isGuarded = (endpoint: Endpoint): boolean => run.resources.credentialsOf(endpoint).required;
  const isLockedOut = tested.some((endpoint) => isGuarded(endpoint) && run.tallyOf(endpoint).statuses[401]);
  return isLockedOut ? reached.some(isGuarded) : reached.length > 0;
}

function resultOf(run: Run, endpoint: Endpoint, shortfall: Shortfall | undefined): OperationResult {
  const { route, id } = endpoint;
  const { requests, statuses } = run.tallyOf(endpoint);
  const hasFailed = run.findings.has(endpoint, ({ isDoubtful }) => !isDoubtful);
  return {
    route,
    ...(id !== undefined && { id }),
    outcome: hasFailed ? 'failed' : (shortfall?.outcome ?? 'passed'),
    requests,
    statuses: { ...statuses },
    ...(shortfall && !hasFailed && { remedy: run.client.secrets.mask(shortfall.remedy) }),
  };
}
