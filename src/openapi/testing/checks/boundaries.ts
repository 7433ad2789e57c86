import { alternativesOf } from '../../../schema/algebra/navigate.js';
import { isObject } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { isSuccess, type Answer } from '../answer.js';
import { bounded, editsOf, type Edit } from '../cases.js';
import { placesIn } from '../reach/guesses.js';
import { isBlamed } from '../reach/ladder.js';
import type { Filled } from '../rows.js';
import { isSafe } from '../selection.js';
import type { Probe, Trial } from '../trial.js';
import { isEmpty } from './differences.js';
import { isRefusedAsInvalid, nameOf, RULED, tryValid } from './valid-input.js';

/** What there is in stock or in an account limits these, whatever the schema allows. */
const LIMITED = /\b(quantity|qty|amount|seats|guests|count|discount|points|credits|page|offset)$/;
const HUGE = 2 ** 64;

export async function tryBoundaries(trial: Trial): Promise<void> {
  const edits = editsOf(trial, 'boundaries').filter((edit) => applies(trial, edit));
  for (const edit of bounded(trial, edits)) {
    const probe = { ...probeOf(trial, edit, edit.value), aim: primerOf(trial, edit, edits) };
    await tryValid(trial, probe, (refusal) => mayBeRefused(trial, edit, refusal));
  }
  await tryHugeIntegers(trial);
}

/** A database fails on an integer that the document leaves unbounded. Any other answer is right, a refusal too. */
async function tryHugeIntegers(trial: Trial): Promise<void> {
  const { drafts, run, endpoint } = trial;
  const isOpen = (keys: string[]): boolean =>
    alternativesOf(drafts.nodeAt(keys)).some(
      ({ shape, annotations }) =>
        shape.number?.integer &&
        shape.number.max > HUGE &&
        !annotations.some(({ keywords }) => /^u?int\d+$/.test(String(keywords?.format))),
    );
  const places = placesIn(run.roles, drafts).filter((keys) => isOpen(keys) && (keys[0] !== 'path' || isSafe(endpoint)));
  for (const { keys } of bounded(
    trial,
    places.map((path) => ({ keys: path })),
  )) {
    // It is put in last, so that it takes the place of a real id too.
    const aim = ({ values }: Filled): MessageValues | undefined => drafts.withFitting(values, keys, [HUGE]);
    await trial.probe({ kind: 'boundary', label: `${keys.join('.')}: beyond 64 bits`, keys, aim });
  }
}

function applies(trial: Trial, { keys, label, value }: Edit): boolean {
  const { drafts, use, run, endpoint } = trial;
  if (keys.length === 1 || drafts.isPinned(keys)) return false;
  // An id at its bound may be that of someone's row.
  const key = use?.role === 'create' ? run.resources.keyOf(use.resource).field?.at(-1) : undefined;
  if (key !== undefined && keys.at(-1) === key && /id$/i.test(key)) return false;
  if (keys[0] === 'path') return !trial.isReference(keys) && endpoint.method === 'GET';
  return !trial.isReference(keys) || value === undefined || value === null || label.endsWith('present');
}

function probeOf({ drafts }: Trial, { label, keys, applyTo }: Edit, value: unknown): Probe {
  const change = (values: MessageValues): MessageValues | undefined => {
    const changed = applyTo(values, value);
    return drafts.isValid(changed) ? changed : undefined;
  };
  return { kind: 'boundary', label, keys, change };
}

/** A server may ignore a change to false, zero or null, which shows only if the row held something else before. */
function primerOf(trial: Trial, { keys, value, applyTo }: Edit, edits: readonly Edit[]): Probe['aim'] {
  const { rows, drafts, endpoint, use } = trial;
  const isBlank = (one: unknown): boolean => !one || isEmpty(one);
  const other = edits.find((edit) => edit.keys.join() === keys.join() && !isBlank(edit.value));
  const isUpdate = use?.role === 'patch' || use?.role === 'replace';
  if (!isUpdate || !other || value === undefined || !isBlank(value) || trial.isReference(keys)) return undefined;
  return async ({ values, rows: targets }) => {
    const keyOf = (): unknown => targets.at(-1)?.key;
    const key = keyOf();
    await rows.send(endpoint, applyTo(values, other.value), {
      kind: 'boundary',
      label: other.label,
      keys,
      isReplay: true,
    });
    // The first change may have moved the row.
    return keyOf() === key ? drafts.pinned(values) : undefined;
  };
}

/** A refusal is sure to be wrong only at an edge that the document itself draws. */
async function mayBeRefused(trial: Trial, edit: Edit, refusal: Answer): Promise<boolean> {
  const { keys, label, value } = edit;
  const name = nameOf(keys);
  // A case that brings other values along may be refused for those.
  const depth = trial.run.resources.recordInRequest(trial.endpoint).fields.length + 2;
  const isDeep = keys.length > depth || (isObject(value) && !isEmpty(value));
  if (isDeep && trial.recipe.style !== 'typical') return true;
  if (trial.isFussy && (typeof value === 'string' || !isBlamed(keys, refusal))) return true;
  if (/password|url|email|phone/.test(name) || ['headers', 'cookies'].includes(keys[0] ?? '')) return true;
  if (typeof value === 'string' && (value === '' || value !== value.trim())) return true;
  // No business rule is about a length.
  if (/m(in|ax)Length|maxItems/.test(label)) return ![400, 422].includes(refusal.status) || /code|token|id$/.test(name);
  if (RULED.test(name)) return true;
  if (typeof value === 'number') {
    if (Math.abs(value) >= 2 ** 31 - 1 || /present$|fraction/.test(label)) return true;
    if (trial.refusals.some(({ status }) => status === refusal.status) && (await isOffByOne(trial, edit, value)))
      return false;
    if (LIMITED.test(name)) return true;
  }
  if (!isRefusedAsInvalid(trial, refusal)) return true;
  if (value === undefined) return trial.endpoint.method === 'PATCH';
  // A list that must be there, such as an order's lines, often must not be empty either.
  if (Array.isArray(value) && value.length === 0)
    return alternativesOf(trial.drafts.nodeAt(keys.slice(0, -1))).some(({ shape }) =>
      shape.object?.required.has(keys.at(-1) ?? ''),
    );
  return isObject(value)
    ? !label.includes('Items')
    : label.endsWith('present') || (value === null && keys[0] !== 'body');
}

/** Whether the server accepts the next number inside the bound. */
async function isOffByOne(trial: Trial, edit: Edit, bound: number): Promise<boolean> {
  if (!/m(in|ax)imum/i.test(edit.label)) return false;
  const inside = await trial.send({
    ...probeOf(trial, edit, bound + (/maximum/i.test(edit.label) ? -1 : 1)),
    isReplay: true,
  });
  return inside !== undefined && isSuccess(inside.answer);
}
