import type { InvalidCase } from '../../fluent/types/cases.js';
import { valueAt, withValueAt } from '../../values/records.js';
import type { RequestCase } from '../types.js';
import { Unsendable } from '../wire/escaping.js';
import { kindOf } from '../wire/media-types.js';
import type { RequestMaker, Trial } from './request-maker.js';

/**
 * Lists an operation's request cases. Each is serialised and validated again, since text loses types: the number 5 is a
 * valid string in a query.
 */
export function requestCases(maker: RequestMaker): RequestCase[] {
  const { request, atItem } = maker.valid();
  const cases: RequestCase[] = [{ kind: 'valid', label: 'a valid request', path: '', request }];
  const sendable = (values: readonly unknown[]): Trial[] =>
    values.map((value) => maker.trial(value)).filter((trial): trial is Trial => !(trial instanceof Unsendable));

  for (const { label, path, value } of atItem().boundaries().filter(isOfTheContract)) {
    const trial = sendable([value]).find(({ issues }) => issues.length === 0);
    // Outside JSON a null is left out, and the request would not be the case that the label names.
    const isLost = valueAt(value, path.split('.')) === null && valueAt(trial?.received, path.split('.')) !== null;
    if (trial && !isLost) cases.push({ kind: 'boundary', label, path, request: maker.finish(trial) });
  }
  for (const candidate of atItem().invalid().filter(isOfTheContract)) {
    const { label, path, keyword } = candidate;
    const trial = sendable(variantsOf(candidate)).find(
      (sent) => isStillBroken(sent, candidate) && !maker.isAcceptedByTwin(sent),
    );
    if (trial) cases.push({ kind: 'invalid', label, path, keyword, request: maker.finish(trial) });
  }
  return cases;
}

/**
 * Excludes cases about wrapper objects such as `query` and `headers`, which `envelopeOf` adds and the document does not
 * describe.
 */
function isOfTheContract({ path }: { readonly path: string }): boolean {
  return path === 'body' || path.includes('.');
}

/**
 * The values to try for a case. A wrong-type string such as "7" is a valid number once serialised, so a word is tried
 * as well.
 */
function variantsOf({ path, keyword, value }: InvalidCase): unknown[] {
  const keys = path.split('.');
  const isText = keyword === 'type' && typeof valueAt(value, keys) === 'string';
  return isText ? [value, withValueAt(value, keys, 'text')] : [value];
}

/**
 * Whether the serialised request still has the fault that the case names, and not only one that serialising introduced.
 */
function isStillBroken({ issues, written }: Trial, { path, keyword }: InvalidCase): boolean {
  const keepsTypes = isWithin(path, 'body') && kindOf(written.body?.type ?? '') === 'json';
  const isSameFault = (found: string): boolean =>
    keepsTypes || found === keyword || (keyword !== 'type' && found !== 'required');
  return issues.some(
    (issue) => (isWithin(issue.path, path) || isWithin(path, issue.path)) && isSameFault(issue.keyword),
  );
}

function isWithin(inner: string, outer: string): boolean {
  return `${inner}.`.startsWith(`${outer}.`);
}
