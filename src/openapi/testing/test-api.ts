import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Operation } from '../types.js';
import { checkTestOptions } from './options.js';
import { configuredBy } from './pins.js';
import { compare, readBaseline } from './report/baseline.js';
import { leftoversOf } from './report/leftovers.js';
import { summaryOf } from './report/summary.js';
import { targetAmong } from './roles.js';
import { Run } from './run.js';
import { isWrite, soundsHarmful } from './safety/gate.js';
import { CUT_SHORT, REHEARSED, testOperation, type Shortfall } from './test-operation.js';
import type { Finding, OperationResult, TestReport } from './types.js';

const FILTERED: Shortfall = { outcome: 'skipped', remedy: 'the filters leave it out' };

export async function testApi(
  contract: Contract,
  given: unknown,
  operationFor: (endpoint: Endpoint) => Operation,
): Promise<TestReport> {
  const options = checkTestOptions(given);
  const { endpoints } = contract.document;
  const baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline, endpoints);
  const run = new Run(contract, options, operationFor);
  for (const [name, settings] of Object.entries(options.operations ?? {}))
    run.settings.set(contract.endpoint(name), await configuredBy(settings, name));
  const tested = endpoints.filter((endpoint) => run.selection.isTested(endpoint));
  const queue = tested.toSorted((a, b) => rankOf(run, a) - rankOf(run, b));
  const shortfalls = new Map<Endpoint, Shortfall | undefined>();
  const { secrets } = run.client;

  function failuresOf(some: readonly Endpoint[]): { failures: Finding[]; known: Finding[] } {
    const all = run.findings.list(some, secrets, false);
    const known = all.filter((failure) => baseline?.knows(failure));
    return { failures: all.filter((failure) => !known.includes(failure)), known };
  }

  async function work(): Promise<void> {
    try {
      for (let endpoint; !run.stopped && (endpoint = queue.shift());) {
        shortfalls.set(endpoint, await testOperation(run, endpoint));
        options.onProgress?.({
          operation: resultOf(run, endpoint, shortfalls.get(endpoint), failuresOf([endpoint]).failures),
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
  if (!options.dryRun) await run.cleanUp.finish(options.signal);
  for (const worker of workers) if (worker.status === 'rejected') throw worker.reason;

  const shortfallOf = (endpoint: Endpoint): Shortfall | undefined =>
    shortfalls.has(endpoint) ? shortfalls.get(endpoint) : tested.includes(endpoint) ? CUT_SHORT : FILTERED;
  const leftovers = options.dryRun ? [] : leftoversOf(run);
  const { failures, known } = failuresOf(endpoints);
  const operations = endpoints.map((endpoint) => resultOf(run, endpoint, shortfallOf(endpoint), failures));
  const aborted = run.stopped && secrets.mask(run.stopped);
  const judged = operations.filter(
    (_result, at) => shortfalls.has(endpoints[at] as Endpoint) && shortfallOf(endpoints[at] as Endpoint) !== CUT_SHORT,
  );
  const isOn = ({ route, check }: Pick<Finding, 'route' | 'check'>): boolean =>
    check !== 'cleanup' && run.isOn(contract.endpoint(route), check);
  const comparison = baseline && !options.dryRun ? compare(baseline, judged, [...failures, ...known], isOn) : undefined;
  const isSound =
    failures.length === 0 && !comparison?.lost.length && (options.dryRun || hasReached(run, tested, shortfalls));
  const results = {
    version: 1 as const,
    ok: isSound && !aborted,
    seed: run.seed,
    failures,
    warnings: run.findings.list(endpoints, secrets, true),
    leftovers,
    ...(comparison && { baseline: comparison }),
    ...(options.dryRun && { writes: endpoints.filter((one) => run.tallyOf(one).wouldSend).map(({ route }) => route) }),
    operations,
    requests: run.client.requests,
    ...(aborted && { aborted }),
  };
  const quiet = [FILTERED.remedy, REHEARSED.remedy];
  return {
    ...results,
    summary: summaryOf(results, { isVerbose: options.verbose, quiet, hasBaseline: Boolean(baseline) }),
  };
}

/**
 * Reads go first, before invalid input can spoil a row that cannot be removed, and deletes after changes, for a pinned
 * id. What reaches beyond the run's own rows comes later, and last what may lock the run out.
 */
function rankOf({ roles }: Run, endpoint: Endpoint): number {
  if (!isWrite(endpoint)) return 0;
  const use = roles.useOf(endpoint);
  const target = use?.resource ?? targetAmong(roles.referencesOf(endpoint))?.resource;
  const isOwn = target?.create !== undefined && roles.sureUseOf(target.create) !== undefined && use?.role !== 'bulk';
  const isDelete = use?.role === 'delete' || endpoint.method === 'DELETE';
  if (isOwn) return isDelete ? 2 : 1;
  if (soundsHarmful(endpoint) || /password|session/i.test(endpoint.path)) return 6;
  return use?.resource.isSingleton ? 5 : isDelete ? 4 : 3;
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

function resultOf(
  run: Run,
  endpoint: Endpoint,
  shortfall: Shortfall | undefined,
  failures: readonly Finding[],
): OperationResult {
  const { route, id } = endpoint;
  const { requests, statuses } = run.tallyOf(endpoint);
  const hasFailed = failures.some((failure) => failure.route === route);
  return {
    route,
    ...(id !== undefined && { id }),
    outcome: hasFailed ? 'failed' : (shortfall?.outcome ?? 'passed'),
    reached: !shortfall,
    requests,
    statuses: { ...statuses },
    ...(shortfall && { remedy: run.client.secrets.mask(shortfall.remedy) }),
  };
}
