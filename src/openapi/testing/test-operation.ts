import { FakeError } from '../../errors/fake-error.js';
import { getField } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import { tryAwkwardText } from './checks/awkward-text.js';
import { tryBoundaries } from './checks/boundaries.js';
import { tryCredentials } from './checks/credentials.js';
import { tryInvalid } from './checks/invalid-input.js';
import { trySmallPage } from './checks/page-size.js';
import { tryRandom } from './checks/random-input.js';
import { tryUnknownIds } from './checks/unknown-id.js';
import { tryOrdinary, tryTwice } from './checks/valid-input.js';
import { SMALLEST_RECIPE } from './reach/ladder.js';
import { reasonIn } from './report/reason.js';
import { VALID } from './rows.js';
import { Stopped, type Run } from './run.js';
import { isWrite, pinHint } from './safety/gate.js';
import { LOOKUP } from './safety/lookups.js';
import { Trial, type Outcome } from './trial.js';

/** Why an operation was not put to the test. */
export interface Shortfall {
  readonly outcome: 'unreached' | 'skipped';
  readonly remedy: string;
}

export const CUT_SHORT: Shortfall = { outcome: 'unreached', remedy: 'the run stopped before its test was over' };
export const REHEARSED: Shortfall = { outcome: 'skipped', remedy: 'a dry run tests nothing' };

/** Runs every family of checks on one operation, and removes the rows that they made. */
export async function testOperation(run: Run, endpoint: Endpoint): Promise<Shortfall | undefined> {
  if (['TRACE', 'CONNECT'].includes(endpoint.method))
    return { outcome: 'skipped', remedy: 'Fetch cannot send this method' };
  let trial: Trial | undefined;
  let restore: (() => Promise<unknown>) | undefined;
  try {
    trial = new Trial(run, await run.draftsOf(endpoint));
    if (run.options.dryRun) return await rehearse(trial);
    restore = await restorerFor(trial);
    return await runChecks(trial);
  } catch (error) {
    if (error instanceof Stopped) return CUT_SHORT;
    // A broken schema spoils only its own operation, while a bad option is the caller's to mend.
    const isOfTheDocument =
      error instanceof FakeError && /SCHEMA|REF|UNSATISFIABLE|SEARCH|LIMIT|DOCUMENT/.test(error.code);
    if (isOfTheDocument) return { outcome: 'unreached', remedy: error.message };
    throw error;
  } finally {
    await restore?.();
    await trial?.rows.cleanUp(true);
  }
}

/** A setting of the whole server, such as its maintenance mode, is put back, or it could spoil the rest of the run. */
async function restorerFor({ run, endpoint, use, drafts, rows }: Trial): Promise<(() => Promise<unknown>) | undefined> {
  const { resources, options, lookups } = run;
  if (!options.disposable || !use?.resource.isSingleton || !drafts.content || endpoint.path.includes('{'))
    return undefined;
  const values = await rows.ordinary(drafts, SMALLEST_RECIPE);
  const before =
    values &&
    (await lookups.read({
      resource: use.resource,
      key: undefined,
      record: undefined,
      origin: { endpoint, values },
      isOwned: false,
      parents: [],
    }));
  if (!values || before?.record === undefined) return undefined;
  const holder = ['body', ...resources.recordInRequest(endpoint).fields];
  const restored = resources
    .fieldsSentTo(endpoint)
    .reduce(
      (current, name) => drafts.withFitting(current, [...holder, name], [getField(before.record, name)]) ?? current,
      values,
    );
  return () => run.send(endpoint, restored, LOOKUP);
}

/** Takes one ordinary request as far as the gate, with the rows that it needs, and sends no write. */
async function rehearse(trial: Trial): Promise<Shortfall> {
  const { run, endpoint, use, drafts, rows } = trial;
  if (use?.role === 'list' && use.resource.create) await rows.shared(use.resource);
  let isSent = !isWrite(endpoint);
  if (isSent) {
    const values = await rows.ordinary(drafts, trial.recipe);
    if (values) await rows.fill(drafts, values);
  } else {
    await run.ladder.climb(drafts, async (recipe) => {
      trial.recipe = recipe;
      const outcome = await trial.send(VALID);
      isSent = outcome !== undefined;
      return outcome?.answer;
    });
  }
  return isSent ? REHEARSED : heldBack(trial);
}

function heldBack(trial: Trial): Shortfall {
  const { run, endpoint, drafts, rows } = trial;
  const [{ objection }, blocker] = [run.tallyOf(endpoint), blockerOf(trial)];
  if (objection) return { outcome: blocker ? 'unreached' : 'skipped', remedy: blocker ?? objection };
  // This throws the reason why no values can be made.
  drafts.ordinary(rows.nextSeed(), 'minimal');
  return { outcome: 'unreached', remedy: `no request could be sent; give values, as ${pinHint(endpoint)}` };
}

async function runChecks(trial: Trial): Promise<Shortfall | undefined> {
  const { use, rows } = trial;
  // An empty list would hide what is wrong with its items.
  if (use?.role === 'list' && use.resource.create) await rows.shared(use.resource);
  const ordinary = await tryOrdinary(trial);
  if (!ordinary) return heldBack(trial);
  const { status } = ordinary.answer;
  await tryCredentials(trial);
  if (status === 0 || status >= 400) return { outcome: 'unreached', remedy: remedyFor(trial, ordinary) };
  await tryUnknownIds(trial);
  // Invalid input comes first, since its refusals show what the server's validation looks like.
  await tryInvalid(trial);
  await trySmallPage(trial);
  await tryBoundaries(trial);
  await tryAwkwardText(trial);
  await tryTwice(trial);
  await tryRandom(trial);
  return undefined;
}

/** The create that failed, and so kept this operation from getting a row. */
function blockerOf({ run, rows, endpoint: tested }: Trial): string | undefined {
  const needed = new Set(run.roles.referencesOf(tested).map(({ resource }) => resource));
  for (const { create } of needed)
    for (const one of create ? run.roles.referencesOf(create) : []) if (one.required) needed.add(one.resource);
  for (const [resource, answer] of rows.refusals) {
    if (!answer || !needed.has(resource)) continue;
    const { endpoint, status } = answer;
    const start = `it needs a row of "${resource.name}", but ${endpoint.route}`;
    if (status === 401 || status === 403)
      return `${start} answered ${status}; give credentials that allow it in "headers"`;
    const unowned = answer.made?.key === undefined ? 'gave no id' : 'did not show that its row is new';
    const problem = status >= 200 && status < 400 ? unowned : `answered ${status || 'nothing'}`;
    return `${start} ${problem}; mend that, or give an id in "operations"${reasonIn(answer, run.client.secrets)}`;
  }
  return undefined;
}

function remedyFor(trial: Trial, { answer }: Outcome): string {
  const { status } = answer;
  const hint = pinHint(trial.endpoint);
  if (status === 401) return 'it answered 401; give valid credentials in "headers"';
  if (status === 403) return 'it answered 403; give credentials that have the right to call it';
  if (status === 429) return 'it answered 429; raise the rate limit for the test';
  if (status === 404 && !trial.endpoint.path.includes('{'))
    return 'it answered 404; check that the URL includes the base path';
  if (status === 404) return blockerOf(trial) ?? `it answered 404; give ids that exist, as ${hint}`;
  return status === 0 || status >= 500
    ? 'no valid request succeeded'
    : `it answered ${status}; give values that it accepts, as ${hint}${reasonIn(answer, trial.run.client.secrets)}`;
}
