import { keysOf } from '../../../schema/algebra/navigate.js';
import { checkResponse } from '../../check-response.js';
import { findResponse } from '../../document/statuses.js';
import { memberOf } from '../../wire/text-values.js';
import type { ContractIssue } from '../../types.js';
import { documents, isSuccess, type Answer } from '../answer.js';
import type { Run } from '../run.js';
import { checkLeaks, wholeSchemaOf } from './write-only.js';

/** Documents often leave these out, as any operation may give them. */
const USUAL_REFUSALS = [400, 401, 403, 404, 405, 406, 410, 413, 414, 415, 422, 429, 431];
/** These mostly come from the HTTP layer, which knows nothing of the document. */
const TRANSPORT_REFUSALS = [413, 414, 429, 431];

/** The checks that hold for every answer: it is no server error, and it is as documented. */
export async function checkAnswer(run: Run, answer: Answer): Promise<void> {
  const { response, failure } = answer.exchange;
  if (failure) {
    const isDoubtful = failure.kind === 'tooLarge';
    return run.report(answer, { check: 'serverError', key: failure.kind, message: failure.message, isDoubtful });
  }
  if (answer.status >= 500) return checkServerError(run, answer);
  const leaks = checkLeaks(run, answer);
  // A server that took invalid input will repeat it, which is the same fault.
  if (isSuccess(answer) && ['invalid', 'malformed'].includes(answer.purpose.kind)) return;
  for (const issue of await checkResponse(answer.endpoint, response.clone(), run.contract.responses)) {
    if (issue.keyword === 'status') checkStatus(run, answer);
    else if (!leaks.includes(issue.path)) reportIssue(run, answer, issue);
  }
}

function checkServerError(run: Run, answer: Answer): void {
  const { endpoint, status, purpose } = answer;
  if (run.statusesFor(endpoint, 'serverError')?.includes(status)) return;
  // Where ordinary requests fail too, the other cases show nothing new.
  const isGeneral =
    ['valid', 'cleanup'].includes(purpose.kind) ||
    run.findings.has(endpoint, ({ check, key }) => check === 'serverError' && key === String(status));
  run.report(answer, {
    check: 'serverError',
    key: isGeneral ? String(status) : [status, purpose.kind, purpose.keys?.[0]].join(),
    message: `the server failed with ${status}`,
    isDoubtful: [501, 503].includes(status) && documents(endpoint, status),
  });
}

function checkStatus(run: Run, answer: Answer): void {
  const { endpoint, status, purpose } = answer;
  if (run.statusesFor(endpoint, 'status')?.includes(status)) return;
  const isProbe = !['valid', 'cleanup'].includes(purpose.kind);
  run.report(answer, {
    check: 'status',
    key: String(status),
    message: `the status ${status} is not documented; the document lists ${[...endpoint.responses.keys()].join(', ')}`,
    isDoubtful: USUAL_REFUSALS.includes(status) || (isProbe && (status === 409 || (status >= 300 && status < 400))),
  });
}

function reportIssue(run: Run, answer: Answer, { path, keyword, message }: ContractIssue): void {
  const { status, purpose } = answer;
  const check = keyword === 'contentType' ? 'contentType' : path.startsWith('headers') ? 'headers' : 'body';
  // A parser or a router answers these before the operation's own code runs.
  const isEarly =
    purpose.kind === 'malformed' ||
    (purpose.kind === 'invalid' &&
      ['body', 'path'].includes(purpose.keys?.[0] ?? '') &&
      (purpose.keys?.length === 1 || status === 404));
  run.report(answer, {
    check,
    key: [Math.floor(status / 100), placeOf(run, answer, path.split('.')), keyword].join(),
    message: `in the ${status} answer, ${path} ${message}`,
    isDoubtful: isEarly || TRANSPORT_REFUSALS.includes(status),
  });
}

/** A path in which all elements of a list, and all keys of a map, are one. They depend on the data. */
function placeOf({ contract }: Run, { endpoint, status }: Answer, [location = '', ...keys]: readonly string[]): string {
  let node = wholeSchemaOf(contract, findResponse(endpoint, status));
  const named = keys.filter((key) => {
    const declared = keysOf(node);
    node = memberOf(node, key);
    return location !== 'body' || (declared.length > 0 && !/^\d+$/.test(key));
  });
  return [location, ...named].join('.');
}
