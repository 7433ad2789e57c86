import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Operation } from '../types.js';
import { checkTestOptions } from './options.js';
import { configuredBy } from './pins.js';
import { compare, readBaseline, REPORT_VERSION } from './report/baseline.js';
import { leftoversOf } from './report/leftovers.js';
import { summaryOf } from './report/summary.js';
import { Run } from './run.js';
import { testAll } from './schedule.js';
import { CUT_SHORT, REHEARSED, type Shortfall } from './test-operation.js';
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
  const { secrets } = run.client;

  function failuresOf(some: readonly Endpoint[]): { failures: Finding[]; known: Finding[] } {
    const all = run.findings.list(some, secrets, false);
    const known = all.filter((failure) => baseline?.knows(failure));
    return { failures: all.filter((failure) => !known.includes(failure)), known };
  }

  const shortfalls = await testAll(
    run,
    tested,
    ({ route }) => baseline?.reached.has(route) === true,
    (endpoint, shortfall, done) =>
      options.onProgress?.({
        operation: resultOf(run, endpoint, shortfall, failuresOf([endpoint]).failures),
        done,
        total: tested.length,
      }),
  );
  const shortfallOf = (endpoint: Endpoint): Shortfall | undefined =>
    shortfalls.has(endpoint) ? shortfalls.get(endpoint) : tested.includes(endpoint) ? CUT_SHORT : FILTERED;
  const leftovers = options.dryRun ? [] : leftoversOf(run);
  const { failures, known } = failuresOf(endpoints);
  const operations = endpoints.map((endpoint) => resultOf(run, endpoint, shortfallOf(endpoint), failures));
  const aborted = run.stopped && secrets.mask(run.stopped);
  const finished = [...shortfalls].flatMap(([{ route }, shortfall]) => (shortfall === CUT_SHORT ? [] : [route]));
  const judged = operations.filter(({ route }) => finished.includes(route));
  const isOn = ({ route, check }: Pick<Finding, 'route' | 'check'>): boolean =>
    check !== 'cleanup' && run.isOn(contract.endpoint(route), check);
  const comparison = baseline && !options.dryRun ? compare(baseline, judged, [...failures, ...known], isOn) : undefined;
  const isSound =
    failures.length === 0 && !comparison?.lost.length && (options.dryRun || hasReached(run, tested, shortfalls));
  const results = {
    version: REPORT_VERSION,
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
