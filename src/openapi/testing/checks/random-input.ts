import { drawSample } from '../../../arbitrary/draw-sample.js';
import { unlessUnlucky, type Sample } from '../../../arbitrary/sample.js';
import { Shrinking } from '../../../arbitrary/shrinking.js';
import { randomFor } from '../../../generators/seed.js';
import { valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { isCredential } from '../cases.js';
import { isHarmful, madeSafe } from '../safety/hostile-values.js';
import { isSafe } from '../selection.js';
import type { Probe, Trial } from '../trial.js';

/** The gate may hold a request back, and another is then drawn in its place. */
const DRAWS_PER_RUN = 3;
const MOST_SHRINKING_REQUESTS = 300;
/** A longer parameter would only test the server's limit on a request's head. */
const LONGEST_PARAMETER = 1100;

/** Sends valid but hostile requests, as many as `runs` asks for. A refusal is no fault, since rules may forbid them. */
export async function tryRandom(trial: Trial): Promise<void> {
  const { run, drafts, rows } = trial;
  const { runs = 0 } = run.options;
  const parts = runs > 0 ? freePartsOf(trial) : [];
  if (parts.length === 0) return;
  const compiledChain = drafts.compiledChain();
  for (let [sent, draws] = [0, 0]; sent < runs && draws < runs * DRAWS_PER_RUN; draws++) {
    const sample = unlessUnlucky(() => drawSample(compiledChain, randomFor(rows.nextSeed())));
    const outcome = sample && (await trial.judged(probeOf(trial, parts, sample)));
    if (!sample || !outcome) continue;
    sent++;
    for (const fault of run.findings.shownBy(outcome.answer)) await shrink(trial, parts, sample, fault);
  }
}

/** The findings keep the smallest request that shows a fault, so the simpler ones need only be sent. */
async function shrink(trial: Trial, parts: readonly string[][], failing: Sample, fault: string): Promise<void> {
  let candidates = new Shrinking(failing).simpler();
  const partsOf = ({ item }: Sample): string => JSON.stringify(parts.map((keys) => valueAt(item.input, keys)));
  let [current, sent] = [partsOf(failing), 0];
  const passed = new Set<string>();
  for (let next = candidates.next(); !next.done && sent < MOST_SHRINKING_REQUESTS; next = candidates.next()) {
    const [sample, onwards] = next.value;
    const content = partsOf(sample);
    if (passed.has(content)) continue;
    // A change to a part that is not sent needs no request.
    if (content !== current) {
      const outcome = await trial.judged({ ...probeOf(trial, parts, sample), isReplay: true });
      sent++;
      if (!outcome || !trial.run.findings.shownBy(outcome.answer).includes(fault)) {
        passed.add(content);
        continue;
      }
    }
    [candidates, current] = [onwards.simpler(), content];
  }
}

/** The parameters and the body, apart from those that the user, the credentials or a row decide. */
function freePartsOf(trial: Trial): string[][] {
  const { endpoint, drafts } = trial;
  const parameters = endpoint.request().parameters.map(({ location, name }) => [location, name]);
  const isFree = (keys: string[]): boolean =>
    !drafts.isPinned(keys) &&
    !drafts.isCommon(keys) &&
    !isCredential(trial, keys) &&
    (keys[0] !== 'path' || (isSafe(endpoint) && !trial.isReference(keys)));
  return [...parameters.filter(isFree), ...(drafts.content ? [['body']] : [])];
}

function probeOf(trial: Trial, parts: readonly string[][], { item }: Sample): Probe {
  const { drafts } = trial;
  const change = (ordinary: MessageValues): MessageValues | undefined => {
    const hostile = parts.reduce((values, keys) => {
      const value = valueAt(item.input, keys);
      const isTooLong = keys[0] !== 'body' && JSON.stringify(value ?? '').length > LONGEST_PARAMETER;
      return (isTooLong || isHarmful(value) ? undefined : drafts.withFitting(values, keys, [value])) ?? values;
    }, ordinary);
    const values = hostile === ordinary ? undefined : drafts.withLatestPins(madeSafe(hostile, ordinary, trial));
    return values && drafts.isValid(values) ? values : undefined;
  };
  return { kind: 'random', label: 'a random request', change };
}
