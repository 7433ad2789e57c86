import { alternativesOf } from '../../../schema/algebra/navigate.js';
import { isObject } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { kindOf } from '../../wire/media-types.js';
import { mayBe } from '../../wire/text-values.js';
import { documents, fieldOf, isSuccess, type Answer } from '../answer.js';
import { bounded, editsOf, isBrokenAt, type Edit } from '../cases.js';
import { NONSENSE } from '../safety/marks.js';
import { isSafe } from '../selection.js';
import type { Outcome, Probe, Trial } from '../trial.js';

const REFUSALS = [400, 406, 413, 414, 415, 422, 431];
/** Other formats are only annotations to most validators. */
const KNOWN_FORMATS = ['email', 'uuid', 'date', 'date-time', 'uri', 'url', 'ipv4', 'ipv6'];

/** How to take it if the server accepts a case. */
type Excuse = 'none' | 'lenient' | 'doubtful';

export async function tryInvalid(trial: Trial): Promise<void> {
  const edits = editsOf(trial, 'invalid').flatMap((edit) => variantsOf(trial, edit));
  for (const edit of bounded(
    trial,
    edits.filter((one) => isHarmless(trial, one)),
  )) {
    const { label, keys, value } = edit;
    const excuse = excuseFor(trial, edit);
    const spoil = (values: MessageValues): MessageValues | undefined => {
      const changed = edit.applyTo(values, value);
      return isBrokenAt(trial, changed, keys) ? changed : undefined;
    };
    // A path is spoilt last, since a real id would take its place.
    const how =
      keys[0] === 'path' ? { aim: ({ values }: { values: MessageValues }) => spoil(values) } : { change: spoil };
    const key = excuse === 'lenient' ? `lenient ${edit.keyword === 'type'}` : fieldOf(keys);
    await tryRefused(trial, { kind: 'invalid', label, keys, ...how }, excuse, key);
  }
  if (trial.drafts.content && kindOf(trial.drafts.content.mediaType) === 'json') await tryMalformed(trial);
}

/** A near miss may be forgiven, so a case also gets, or gives way to, a value that no server could take. */
function variantsOf({ drafts }: Trial, edit: Edit): Edit[] {
  const { keyword, value, keys, label } = edit;
  if (keyword === 'format' && typeof value === 'string') return [{ ...edit, value: NONSENSE }];
  if (keyword !== 'type' || !label.includes('wrong type') || keys.length === 1) return [edit];
  const isJson = keys[0] === 'body' && kindOf(drafts.content?.mediaType ?? '') === 'json';
  if (!mayBe(drafts.nodeAt(keys), 'string'))
    return [...(isJson ? [edit] : []), { ...edit, label: `${label}, a word`, value: NONSENSE }];
  return isJson ? [edit, { ...edit, label: `${label}, an object`, value: { not: 'valid' } }] : [];
}

/** A server may read 2.5 or "2" as the id 2, so a request that writes gets no invalid id that could be read so. */
function isHarmless(trial: Trial, { keys, value }: Edit): boolean {
  if (isSafe(trial.endpoint)) return true;
  const isId = keys[0] === 'path' || trial.isReference(keys) || /^id$/i.test(keys.at(-1) ?? '');
  if (!isId || value === NONSENSE) return true;
  // Without its id, a change might apply to every row.
  return keys[0] === 'body' && (value === undefined || value === null) && trial.use?.role === 'create';
}

function excuseFor({ drafts }: Trial, { keys, keyword, value, label }: Edit): Excuse {
  const alternatives = alternativesOf(drafts.nodeAt(keys));
  const isInBody = keys[0] === 'body';
  const isRequired = (): boolean =>
    alternativesOf(drafts.nodeAt(keys.slice(0, -1))).some(({ shape }) => shape.object?.required.has(keys.at(-1) ?? ''));
  if (keys.length === 1 && ['type', 'required'].includes(keyword ?? ''))
    return takesEmptyBody(drafts) ? 'doubtful' : 'none';
  if (/^(additional|unevaluated)Properties$/.test(keyword ?? '')) return 'lenient';
  if (value === undefined)
    return alternatives.some(({ annotations }) => annotations.some((one) => one.default)) ? 'doubtful' : 'none';
  // Many servers take null, or an empty parameter, for a value that was not given.
  if (value === null) return isInBody && isRequired() ? 'lenient' : 'doubtful';
  if (!isInBody && (value === '' || (isObject(value) && Object.keys(value).length === 0))) return 'doubtful';
  if (typeof value === 'number' && Math.abs(value) >= 2 ** 31) return 'doubtful';
  if (typeof value === 'string' && value !== value.trim()) return 'doubtful';
  if (keyword === 'format') {
    const formats = alternatives.flatMap(({ shape }) => shape.string?.formats ?? []);
    return formats.some(({ name }) => KNOWN_FORMATS.includes(name)) ? 'none' : 'doubtful';
  }
  if (keyword === 'type') {
    if (label.includes('not an integer')) return isInBody ? 'none' : 'doubtful';
    if (value === NONSENSE && !isInBody && alternatives.every(({ shape }) => !shape.number)) return 'doubtful';
    const isCoercible =
      value === NONSENSE ? mayBe(drafts.nodeAt(keys), 'array') : !isObject(value) || Array.isArray(value);
    return isCoercible ? 'lenient' : 'none';
  }
  return ['uniqueItems', 'oneOf', 'not'].includes(keyword ?? '') ? 'doubtful' : 'none';
}

/** A server that cannot read a body may take it for an empty one. */
function takesEmptyBody(drafts: Trial['drafts']): boolean {
  const shapes = alternativesOf(drafts.nodeAt(['body']));
  return !drafts.endpoint.request().requiresBody || shapes.every(({ shape }) => !shape.object?.required.size);
}

async function tryMalformed(trial: Trial): Promise<void> {
  const { endpoint, drafts } = trial;
  const broken = async (request: Request): Promise<Request> =>
    new Request(request, { body: `{${(await request.clone().text()).slice(1, -1)},` });
  await tryRefused(
    trial,
    { kind: 'malformed', label: 'broken JSON', keys: ['syntax'], rewrite: broken },
    'none',
    'syntax',
  );
  if (endpoint.request().contents.some(({ mediaType }) => /^(text\/(plain|\*)|\*\/\*)/.test(mediaType))) return;
  const mistyped = (request: Request): Request => {
    request.headers.set('content-type', 'text/plain');
    return request;
  };
  const excuse = documents(endpoint, 415) ? 'none' : takesEmptyBody(drafts) ? 'doubtful' : 'lenient';
  await tryRefused(
    trial,
    { kind: 'malformed', label: 'a wrong media type', keys: ['type'], rewrite: mistyped },
    excuse,
    'media type',
  );
}

async function tryRefused(trial: Trial, probe: Probe, excuse: Excuse, key: string): Promise<void> {
  const { run, endpoint } = trial;
  const given = run.statusesFor(endpoint, 'invalidRefused');
  const judge = async ({ answer }: Outcome): Promise<void> => {
    const { status } = answer;
    // The check for server errors reports a 5xx.
    if (status === 0 || status === 429 || (given ?? REFUSALS).includes(status)) return;
    if (status >= 500 && run.isOn(endpoint, 'serverError')) return;
    if (isSuccess(answer)) {
      if (run.options.lenient && excuse !== 'none') return;
      const hint = excuse === 'lenient' ? '; if the server is meant to forgive this, set "lenient"' : '';
      const message = `invalid input was accepted with ${status} (${probe.label})${hint}`;
      // A 202 promises only that the request will be looked at.
      return run.report(answer, {
        check: 'invalidRefused',
        key,
        message,
        isDoubtful: excuse === 'doubtful' || (status === 202 && trial.refusals.length === 0),
      });
    }
    // A malformed id names nothing, so a router may well not find it.
    if (status === 404 && probe.keys?.[0] === 'path' && !given) return;
    if (excuse !== 'none' && (run.options.lenient || status === 409)) return;
    if (!run.isOn(endpoint, 'invalidRefused') || !(await trial.isStillAccepted())) return;
    run.report(answer, {
      check: 'invalidRefused',
      key: String(status),
      message: `invalid input got ${status}, which does not refuse it as invalid (${probe.label})`,
      isDoubtful: !given && mayComeFirst(trial, answer),
    });
  };
  await trial.probe({ ...probe, judge });
}

/** A server may look up a row, a permission or a conflict before it validates. */
function mayComeFirst(trial: Trial, { status, purpose: { keys = [] } }: Answer): boolean {
  if (status === 404) return trial.isReference(keys) || /id$/i.test(fieldOf(keys));
  return status === 401 ? keys[0] === 'headers' || keys[0] === 'cookies' || !trial.use : status < 500;
}
