import { wordsOf } from '../../../believable/data/spelling.js';
import { randomFor } from '../../../generators/seed.js';
import { alternativesOf, keysOf } from '../../../schema/algebra/navigate.js';
import { getField, isObject, leavesIn, valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { mayBe } from '../../wire/text-values.js';
import { documents, fieldOf, isRefusal, isSuccess, type Answer } from '../answer.js';
import { bounded, editsOf, type Edit } from '../cases.js';
import { tokenFrom } from '../fresh-values.js';
import { ATTEMPT_STYLES } from '../rows.js';
import type { Outcome, Probe, Trial } from '../trial.js';
import { checkEffects } from './lifecycle.js';
import { checkPage } from './page-size.js';

const AWKWARD_TEXTS = ['Zoë O\'Brien "Ñu" 100% & 日本 😀', 'é\'"😀'];
const PROSE =
  /\b(name|title|description|text|body|content|notes?|comment|message|summary|bio|subject|caption|q|search)$/;
/** Fields that have rules of their own on most servers, which a schema cannot state. */
const RULED =
  /^(min|max|start|end|from|to|since|until|before|after)\b|\b(password|token|cursor|status|state|role|date|time|at|id|ids|version|code|url|email|phone|user ?name)$/;

const nameOf = (keys: readonly string[]): string => wordsOf(fieldOf(keys).split('.').at(-1) ?? '').join(' ');

/** Looks for an ordinary request that the server accepts. Returns the last outcome. */
export async function tryOrdinary(trial: Trial): Promise<Outcome | undefined> {
  const refused: Outcome[] = [];
  let outcome: Outcome | undefined;
  for (const style of ATTEMPT_STYLES) {
    trial.style = style;
    outcome =
      (await trial.probe({ kind: 'valid', label: 'a valid request', judge: (one) => checkAccepted(trial, one) })) ??
      outcome;
    if (!outcome) continue;
    const { status } = outcome.answer;
    if (status === 401 || status === 0 || (status < 400 && status > 0)) break;
    if (isRefusal(outcome.answer) && !isAllowed(trial, outcome.answer)) refused.push(outcome);
    if (status === 409) trial.rows.forgetShared();
  }
  const last = refused.at(-1);
  if (last && ![403, 404].includes(last.answer.status)) {
    const isAlways = refused.length >= ATTEMPT_STYLES.length;
    // Only plain CRUD with every id in place can be expected to take whatever fits the schema.
    const isPlain = trial.use !== undefined && last.missing.length === 0 && !hasRuledValues(trial, last);
    const isRule = last.answer.status !== 400 && documents(trial.endpoint, last.answer.status);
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
  return leaves.some(({ path }) => path[0] !== 'body' || (RULED.test(nameOf(path)) && nameOf(path) !== 'email'));
}

export async function tryBoundaries(trial: Trial): Promise<void> {
  const { drafts, use, run } = trial;
  const key = use?.role === 'create' ? run.resources.keyOf(use.resource).field : undefined;
  const isKey = (keys: string[]): boolean =>
    key !== undefined && keys[0] === 'body' && keys.at(-1) === key.at(-1) && /id$/i.test(keys.at(-1) ?? '');
  const edits = editsOf(trial, 'boundaries').filter(({ keys, label, value }) => {
    if (keys.length === 1 || drafts.isPinned(keys) || isKey(keys)) return false;
    // An id at its bound may be that of someone's row.
    if (keys[0] === 'path') return !trial.isReference(keys) && trial.endpoint.method === 'GET';
    return !trial.isReference(keys) || value === undefined || value === null || label.endsWith('present');
  });
  for (const edit of bounded(trial, edits)) {
    const change = (values: MessageValues): MessageValues | undefined => {
      const changed = edit.applyTo(values, edit.value);
      return drafts.isValid(changed) ? changed : undefined;
    };
    await tryValid(
      trial,
      { kind: 'boundary', label: edit.label, keys: edit.keys, change },
      isDoubtfulEdge(trial, edit),
    );
  }
}

/** A refusal is sure to be wrong only at an edge that the document itself draws. */
function isDoubtfulEdge(trial: Trial, { keys, label, value }: Edit): boolean {
  if (RULED.test(nameOf(keys)) && !/Length|Items/.test(label)) return true;
  if (/password|url|email|phone/.test(nameOf(keys)) || ['headers', 'cookies'].includes(keys[0] ?? '')) return true;
  if (value === undefined) return trial.endpoint.method === 'PATCH';
  if (typeof value === 'number') return Math.abs(value) >= 2 ** 31 - 1 || /present$|fraction/.test(label);
  if (typeof value === 'string' && (value === '' || value !== value.trim())) return true;
  return isObject(value) ? !/Items/.test(label) : label.endsWith('present') || (value === null && keys[0] !== 'body');
}

export async function tryAwkwardText(trial: Trial): Promise<void> {
  const { drafts, endpoint, run } = trial;
  const holder = ['body', ...run.resources.recordInRequest(endpoint).fields];
  const query = endpoint.request().parameters.filter(({ location }) => location === 'query');
  const places = [
    ...keysOf(drafts.nodeAt(holder)).map((name) => [...holder, name]),
    ...query.map(({ name }) => ['query', name]),
  ];
  const isFreeText = (keys: string[]): boolean =>
    mayBe(drafts.nodeAt(keys), 'string') &&
    alternativesOf(drafts.nodeAt(keys)).every(({ shape }) => !shape.string?.formats.length) &&
    !(trial.isReference(keys) || drafts.isPinned(keys) || drafts.isCommon(keys));
  for (const { keys } of bounded(
    trial,
    places.filter(isFreeText).map((path) => ({ keys: path })),
  )) {
    const change = (values: MessageValues): MessageValues | undefined => {
      const token = tokenFrom(randomFor(trial.rows.nextSeed()));
      const changed = drafts.withFitting(values, keys, [
        ...AWKWARD_TEXTS.map((text) => `${text} ${token}`),
        ...AWKWARD_TEXTS,
      ]);
      return valueAt(changed, keys) === undefined ? undefined : changed;
    };
    const isDoubtful = !PROSE.test(nameOf(keys)) || RULED.test(nameOf(keys));
    await tryValid(
      trial,
      { kind: 'awkward', label: `${keys.join('.')}: accents, quotes and emoji`, keys, change },
      isDoubtful,
    );
  }
}

async function tryValid(trial: Trial, probe: Probe, isDoubtful: boolean): Promise<void> {
  const judge = async (outcome: Outcome): Promise<void> => {
    const { answer } = outcome;
    await checkAccepted(trial, outcome);
    if (!isRefusal(answer) || isAllowed(trial, answer) || !trial.run.isOn(trial.endpoint, 'validAccepted')) return;
    if (answer.status === 404 && (probe.keys?.[0] !== 'body' || /id$/i.test(fieldOf(probe.keys)))) return;
    // The other values of the request may be to blame, so it is tried with new ones, and then without the case.
    const again = isDoubtful ? outcome : await trial.send({ ...probe, isReplay: true });
    if (!again || !isRefusal(again.answer) || !(await trial.isStillAccepted())) return;
    trial.run.report(answer, {
      check: 'validAccepted',
      key: probe.kind === 'awkward' ? probe.kind : fieldOf(probe.keys),
      message: `valid input was refused with ${answer.status} (${probe.label})`,
      isDoubtful: isDoubtful || !isRefusedAsInvalid(trial, answer),
    });
  };
  await trial.probe({ ...probe, judge });
}

async function checkAccepted(trial: Trial, outcome: Outcome): Promise<void> {
  if (!isSuccess(outcome.answer)) return;
  checkPage(trial, outcome.answer);
  await checkEffects(trial, outcome);
}

/** A conflict is about the data on the server, and the `status` check reports one that is not documented. */
function isAllowed({ run, endpoint }: Trial, { status }: Answer): boolean {
  return run.statusesFor(endpoint, 'validAccepted')?.includes(status) ?? (status < 400 || [409, 412].includes(status));
}

/** A documented 422 is taken for a business rule, unless it looks just like the server's answers to invalid input. */
function isRefusedAsInvalid({ endpoint, refusals, run }: Trial, answer: Answer): boolean {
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
