import { phraseOf } from '../../../names/spelling.js';
import { getField, leavesIn } from '../../../values/records.js';
import { documents, fieldOf, lastFieldOf, isRefusal, isSuccess, type Answer } from '../answer.js';
import { mayBeKey } from '../reach/guesses.js';
import { isBlamed } from '../reach/ladder.js';
import { VALID } from '../rows.js';
import type { Outcome, Probe, Trial } from '../trial.js';
import { checkEffects } from './lifecycle.js';
import { checkPage } from './page-size.js';

/** Whether a refusal of a valid case may be right. It is asked only once the case is known to be the cause. */
export type Doubt = (refusal: Answer) => boolean | Promise<boolean>;

/** Some servers answer a conflict with 400 or 422. */
const CONFLICT = /already (exists|taken|in use|registered|been)|duplicate|must be unique/i;
/** Fields that have rules of their own on most servers, which a schema cannot state. */
export const RULED =
  /^(min|max|start|end|from|to|since|until|before|after)\b|\b(password|token|cursor|status|state|role|date|time|at|id|ids|version|code|url|email|phone|user ?name)$/;

export const nameOf = (keys: readonly string[]): string => phraseOf(lastFieldOf(keys));

/** Looks for an ordinary request that the server accepts. Returns the last outcome. */
export async function tryOrdinary(trial: Trial): Promise<Outcome | undefined> {
  const refused: Outcome[] = [];
  let outcome = undefined as Outcome | undefined;
  let attempts = 0;
  await trial.run.ladder.climb(trial.drafts, async (recipe) => {
    trial.recipe = recipe;
    const tried = await trial.probe({ ...VALID, judge: (one) => checkAccepted(trial, one) });
    if (!tried) return undefined;
    const { answer } = (outcome = tried);
    attempts++;
    if (isRefusal(answer) && answer.status !== 401 && !isAllowed(trial, answer)) refused.push(tried);
    if (answer.status === 409) trial.rows.forgetShared();
    return answer;
  });
  // The smallest request with believable values tells the reader most.
  const last = refused[1] ?? refused[0];
  if (last && ![403, 404].includes(last.answer.status)) {
    const isAlways = refused.length === attempts && attempts > 1;
    // Only plain CRUD with every id in place can be expected to take whatever fits the schema.
    const isPlain =
      trial.run.roles.sureUseOf(trial.endpoint) !== undefined &&
      last.missing.length === 0 &&
      !hasRuledValues(trial, last);
    // The gate may have held back the one name that the server would have taken.
    const isRule =
      (last.answer.status !== 400 && documents(trial.endpoint, last.answer.status)) ||
      (trial.run.tallyOf(trial.endpoint).objection !== undefined && trial.run.ledger.marks.isFresh(last.answer.text));
    const message = `${isAlways ? 'every' : 'a'} valid request was refused with ${last.answer.status}`;
    trial.run.report(last.answer, { check: 'validAccepted', message, isDoubtful: !isAlways || !isPlain || isRule });
  } else if (outcome && isSuccess(outcome.answer) && !isAllowed(trial, outcome.answer)) {
    trial.run.report(outcome.answer, {
      check: 'validAccepted',
      message: `a valid request got ${outcome.answer.status}, which is not among the statuses given`,
    });
  }
  return outcome;
}

function hasRuledValues(trial: Trial, { values }: Outcome): boolean {
  const leaves = leavesIn(values, () => true).filter(
    ({ path }) => !trial.isReference(path) && !trial.drafts.isPinned(path),
  );
  const isRuled = (keys: string[]): boolean =>
    (RULED.test(nameOf(keys)) && nameOf(keys) !== 'email') || mayBeKey(trial.drafts, keys);
  // A list of patches or the like speaks of fields, which the schema leaves open.
  return Array.isArray(values.body) || leaves.some(({ path }) => path[0] !== 'body' || isRuled(path));
}

/** Creates the same row twice, as a unique field that the database alone guards ends in a 500. */
export async function tryTwice(trial: Trial): Promise<void> {
  const { endpoint, use, rows, drafts } = trial;
  if (use?.role !== 'create') return;
  await trial.probe({
    kind: 'boundary',
    label: 'the same values twice',
    keys: ['twice'],
    aim: async ({ values }) => {
      const first = await rows.send(endpoint, values, { ...VALID, isReplay: true });
      return first?.made && drafts.pinned(values);
    },
  });
}

export async function tryValid(trial: Trial, probe: Probe, doubt: Doubt): Promise<void> {
  const judge = async (outcome: Outcome): Promise<void> => {
    const { answer } = outcome;
    await checkAccepted(trial, outcome);
    if (!isRefusal(answer) || isAllowed(trial, answer) || !trial.run.isOn(trial.endpoint, 'validAccepted')) return;
    if (answer.status === 404 && (probe.keys?.[0] !== 'body' || /id$/i.test(fieldOf(probe.keys)))) return;
    // The other values of the request may be to blame, so it is tried with new ones, and then without the case.
    const again = await trial.send({ ...probe, isReplay: true });
    if (!again || !isRefusal(again.answer) || !(await trial.isStillAccepted())) return;
    trial.run.report(answer, {
      check: 'validAccepted',
      key: probe.kind === 'awkward' ? probe.kind : fieldOf(probe.keys),
      message: `valid input was refused with ${answer.status} (${probe.label})`,
      isDoubtful: blamesAnother(answer, probe.keys ?? []) || (await doubt(answer)),
    });
  };
  await trial.probe({ ...probe, judge });
}

/** Some of the other values may be refused by chance, twice running. The server's words then point elsewhere. */
function blamesAnother(refusal: Answer, keys: readonly string[]): boolean {
  const isNamed = (path: readonly string[]): boolean => !/^\d+$/.test(path.at(-1) ?? '') && isBlamed(path, refusal);
  const { body, query } = refusal.values;
  const sent = leavesIn({ body, query }, (leaf) => leaf !== undefined).filter(({ path }) => path.length > 1);
  return !keys.some((_key, at) => at > 0 && isNamed(keys.slice(0, at + 1))) && sent.some(({ path }) => isNamed(path));
}

async function checkAccepted(trial: Trial, outcome: Outcome): Promise<void> {
  if (!isSuccess(outcome.answer)) return;
  checkPage(trial, outcome.answer);
  await checkEffects(trial, outcome);
}

/** A conflict is about the data on the server, and the `status` check reports one that is not documented. */
function isAllowed({ run, endpoint }: Trial, { status, body }: Answer): boolean {
  const isConflict = [409, 412].includes(status) || CONFLICT.test(JSON.stringify(body ?? ''));
  return run.statusesFor(endpoint, 'validAccepted')?.includes(status) ?? (status < 400 || isConflict);
}

/** A documented 422 is taken for a business rule, unless it looks just like the server's answers to invalid input. */
export function isRefusedAsInvalid({ endpoint, refusals, run }: Trial, answer: Answer): boolean {
  if (answer.status === 400 || run.statusesFor(endpoint, 'validAccepted')) return true;
  if (answer.status !== 422) return false;
  const formOf = ({ status, body }: Answer): string =>
    JSON.stringify([
      status,
      Object.keys(body ?? {}),
      ...[body, getField(body, 'error')].flatMap((owner) =>
        ['code', 'type', 'title'].map((key) => getField(owner, key)),
      ),
      typeof getField(body, 'detail'),
    ]);
  return !documents(endpoint, 422) || refusals.some((refusal) => formOf(refusal) === formOf(answer));
}
