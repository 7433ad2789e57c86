import { isObject, leavesIn, valueAt } from '../../../values/records.js';
import type { Endpoint } from '../../document/endpoint.js';
import { fieldsOf } from '../../document/fields.js';
import type { Answer } from '../answer.js';
import { isReferenceAt, type Roles } from '../roles.js';
import { MARK_LENGTH, type Marks } from './marks.js';
import type { Write } from './write.js';

/** Where both are documented, a 200 from a POST gives back a row that was there already. */
export function mayGiveBack({ method, responses }: Endpoint): boolean {
  return method === 'POST' && responses.has('200') && responses.has('201');
}

/** The body of a 202 may describe a job, whose id could be that of someone's row. */
export function recordIn({ resources }: Roles, { endpoint, status, body }: Answer): unknown {
  if (status === 202 || status >= 400) return undefined;
  return valueAt(body, resources.recordInResponse(endpoint, status).record) ?? body;
}

/** The marks that a write gives its own row. Those in its references belong to other rows. */
export function marksIn(roles: Roles, marks: Marks, { drafts, values, targets }: Write): string[] {
  const references = roles.referencesOf(drafts.endpoint).filter(({ isOwn }) => !isOwn);
  const leaves = leavesIn({ body: values.body, query: values.query }, () => true);
  return marks.in([
    leaves.filter(({ path }) => !isReferenceAt(references, path)).map(({ leaf }) => leaf),
    targets.filter(({ reference }) => reference.isOwn).map(({ value }) => value),
  ]);
}

/** Whether a record shows the marked fields that were sent only inside another record, as a parent shows its child. */
export function holdsAsChild({ resources }: Roles, marks: Marks, { drafts, values }: Write, record: unknown): boolean {
  const sent = valueAt(values.body, resources.recordInRequest(drafts.endpoint).fields);
  const own = marks.in(Object.values(fieldsOf(sent)).filter((value) => !isObject(value)));
  const isInChild = (path: readonly string[]): boolean =>
    path.some(
      (key, at) => at > 0 && (/^\d+$/.test(key) || valueAt(record, [...path.slice(0, at), 'id']) !== undefined),
    );
  const shown = leavesIn(record, (leaf) => !isObject(leaf) && marks.in(leaf).some((mark) => own.includes(mark)));
  return shown.length > 0 && shown.every(({ path }) => isInChild(path));
}

/** Whether a record holds other text in each marked field that it shows, and so is not the row that was sent. */
export function contradicts({ resources }: Roles, marks: Marks, { drafts, values }: Write, record: unknown): boolean {
  const sent = valueAt(values.body, resources.recordInRequest(drafts.endpoint).record);
  const pairs = leavesIn(sent, (leaf) => typeof leaf === 'string' && marks.in(leaf).length > 0)
    // A server may choose these itself, whatever was sent.
    .filter(({ path }) => !/(id|secret|token|key|slug)$/i.test(path.join()))
    .map(({ path, leaf }) => ({ text: String(leaf), shown: valueAt(record, path) }))
    .filter(({ shown }) => typeof shown === 'string' && shown !== '');
  // A long text that is cut short may lose its mark.
  const isCut = (text: string, shown: string): boolean =>
    text.startsWith(shown) && shown.length > 2 * MARK_LENGTH && text.length - shown.length !== MARK_LENGTH;
  return pairs.length > 0 && !pairs.some(({ text, shown }) => marks.isFresh(shown) || isCut(text, String(shown)));
}
