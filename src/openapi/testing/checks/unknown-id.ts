import { randomFor } from '../../../generators/seed.js';
import { valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import type { Reference } from '../../resources/resource.js';
import { documents, GONE, isSuccess } from '../answer.js';
import { withValue } from '../drafts.js';
import type { Filled } from '../rows.js';
import { unusedKeys } from '../safety/unused-key.js';
import { isSafe } from '../selection.js';
import type { Outcome, Trial } from '../trial.js';

/** Puts an id that names no row in each place of the path. A request that writes has it only in the last. */
export async function tryUnknownIds(trial: Trial): Promise<void> {
  const { run, endpoint, use } = trial;
  if (!run.isOn(endpoint, 'unknownId')) return;
  const references = run.roles.referencesOf(endpoint).filter(({ location }) => location === 'path');
  for (const reference of isSafe(endpoint) ? references : references.slice(-1)) {
    if (reference.isOwn && use?.resource.create === endpoint) continue;
    const keys = ['path', String(reference.path[0])];
    await trial.probe({
      kind: 'unknownId',
      label: `${keys.join('.')}: an unknown id`,
      keys,
      aim: (filled) => withUnknownId(trial, filled, keys),
      judge: (outcome) => judge(trial, outcome, keys, reference, references),
    });
  }
}

function withUnknownId(
  { drafts, rows, endpoint, run }: Trial,
  filled: Filled,
  keys: string[],
): MessageValues | undefined {
  const sample = valueAt(filled.values, keys);
  const candidates = unusedKeys(sample, drafts.nodeAt(keys), run.ledger.marks, randomFor(rows.nextSeed()));
  let values = drafts.withFitting(filled.values, keys, candidates);
  if (!values) return undefined;
  const id = valueAt(values, keys);
  // An id in the body must agree with that in the path.
  for (const { location, path, isOwn } of run.roles.referencesOf(endpoint)) {
    const at = [location, ...path.map(String)];
    if (isOwn && location === 'body' && valueAt(values, at) !== undefined) values = withValue(values, at, id);
  }
  return values;
}

async function judge(
  trial: Trial,
  outcome: Outcome,
  keys: string[],
  reference: Reference,
  all: readonly Reference[],
): Promise<void> {
  const { run, endpoint, rows } = trial;
  const { answer } = outcome;
  const { status } = answer;
  const given = run.statusesFor(endpoint, 'unknownId');
  if (isSuccess(answer) && reference.isOwn && endpoint.method === 'PUT') {
    // The server may create what it does not find.
    const lookup = answer.made && (await rows.read(answer.made, { kind: 'unknownId', label: 'an unknown id' }));
    if (status === 201 || !lookup || isSuccess(lookup)) return;
  }
  // A 403 keeps a caller from learning which ids exist.
  if ((given ?? [...GONE, 403]).includes(status) || status === 0 || status === 429 || status >= 500) return;
  // Deleting nothing, or listing the children of nothing, may well succeed unless the document says otherwise.
  const isPromised = documents(endpoint, 404);
  const mayPass = endpoint.method === 'DELETE' || !reference.isOwn || run.resources.showsList(endpoint);
  if (isSuccess(answer) && mayPass && !isPromised && !given && trial.use?.role !== 'create') return;
  const isSure =
    isSuccess(answer) &&
    status !== 202 &&
    reference === all.at(-1) &&
    run.ledger.marks.isFresh(valueAt(outcome.values, keys)) &&
    (isPromised || !mayPass);
  run.report(answer, {
    check: 'unknownId',
    key: keys.join('.'),
    message: `an unknown ${keys[1]} got ${status}, not ${(given ?? [404]).join(' or ')}`,
    isDoubtful: !given && !isSure,
  });
}
