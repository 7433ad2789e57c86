import type { Endpoint } from '../document/endpoint.js';
import { targetAmong } from './roles.js';
import type { Run } from './run.js';
import { isWrite, soundsHarmful } from './safety/gate.js';
import { testOperation, type Shortfall } from './test-operation.js';

const LOCKING_OUT = 5;
const RETRIES = 2;

/** Tests the operations in an order in which few can spoil the others, and removes the rows that they made. */
export async function testAll(
  run: Run,
  tested: readonly Endpoint[],
  wasReached: (endpoint: Endpoint) => boolean,
  onDone: (endpoint: Endpoint, shortfall: Shortfall | undefined, done: number) => void,
): Promise<Map<Endpoint, Shortfall | undefined>> {
  const shortfalls = new Map<Endpoint, Shortfall | undefined>();

  async function testEach(queue: Endpoint[]): Promise<void> {
    async function work(): Promise<void> {
      try {
        for (let endpoint; !run.stopped && (endpoint = queue.shift());) {
          const isRetry = shortfalls.has(endpoint);
          shortfalls.set(endpoint, await testOperation(run, endpoint));
          if (!isRetry) onDone(endpoint, shortfalls.get(endpoint), shortfalls.size);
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
    if (workers.length > 0 && !run.options.dryRun) await run.cleanUp.finish(run.options.signal);
    for (const worker of workers) if (worker.status === 'rejected') throw worker.reason;
  }

  const ordered = tested.toSorted((a, b) => rankOf(run, a) - rankOf(run, b));
  await testEach(ordered.filter((endpoint) => rankOf(run, endpoint) < LOCKING_OUT));
  const deservesRetry = (endpoint: Endpoint): boolean =>
    // Other values may succeed where the baseline's did, and an action may have made the row that a read lacked.
    wasReached(endpoint) ||
    (run.options.disposable === true && !isWrite(endpoint) && 404 in run.tallyOf(endpoint).statuses);
  for (let round = 0; round < RETRIES && !run.options.dryRun; round++)
    await testEach(
      ordered.filter((endpoint) => shortfalls.get(endpoint)?.outcome === 'unreached' && deservesRetry(endpoint)),
    );
  await testEach(ordered.filter((endpoint) => rankOf(run, endpoint) >= LOCKING_OUT));
  return shortfalls;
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
  if (soundsHarmful(endpoint) || /session/i.test(endpoint.path) || (isDelete && !use?.resource.parent))
    return LOCKING_OUT + 1;
  return use?.resource.isSingleton || /password/i.test(endpoint.path) ? LOCKING_OUT : isDelete ? 4 : 3;
}
