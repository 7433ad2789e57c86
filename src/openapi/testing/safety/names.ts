import { nounOf, plainName } from '../../../names/spelling.js';
import { alternativesOf } from '../../../schema/algebra/navigate.js';
import { leavesIn } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { sureKeyNames } from '../../resources/keys.js';
import { isOftenUnique } from '../../resources/unique-fields.js';
import { lastFieldOf } from '../answer.js';
import type { Drafts } from '../drafts.js';
import { isReferenceAt, type Roles } from '../roles.js';

/** A value in a write by which a server might find a row that exists. */
export interface Name {
  readonly keys: string[];
  readonly value: string | number;
  /** `id` and `key` identify the record that is sent, and `unique` may. `other` is any other name. */
  readonly kind: 'id' | 'key' | 'unique' | 'other';
}

/** The names in a write's body and query, apart from the references that the document shows. */
export function namesIn(roles: Roles, drafts: Drafts, { body, query }: MessageValues): Name[] {
  const { endpoint } = drafts;
  const { resources } = roles;
  const use = roles.sureUseOf(endpoint);
  const key = use && resources.keyOf(use.resource);
  const record = ['body', ...resources.recordInRequest(endpoint).record];
  const keyAt = key?.field && [...record, ...key.field].join();
  const unique = use ? resources.uniqueFieldsOf(endpoint).map((path) => ['body', ...path].join()) : [];
  const ids = use ? sureKeyNames(use.resource.name, undefined) : [];
  // A change may give its row a new key, so that is a name as well as a reference.
  const references = roles.referencesOf(endpoint).filter(({ isOwn }) => !isOwn);

  function kindOf(keys: string[], value: string | number): Name['kind'] | undefined {
    const name = lastFieldOf(keys);
    const isInRecord = keys[0] === 'query' || keys.slice(0, -1).join() === record.join();
    if (keys.join() === keyAt) return key?.source === 'server' && /id$/i.test(name) ? 'id' : 'key';
    if (isInRecord && ids.includes(plainName(name))) return 'id';
    const shapes = alternativesOf(drafts.nodeAt(keys)).map(({ shape }) => shape);
    if (shapes.some((shape) => shape.values) || drafts.isCommon(keys)) return undefined;
    if (unique.includes(keys.join())) return 'unique';
    const isListed = /^\d+$/.test(keys.at(-1) ?? '');
    if (typeof value === 'number') {
      const isBounded = shapes.some((shape) => (shape.number?.max ?? Infinity) < 2 ** 31 - 1);
      const mayBeId = isListed ? shapes.some((shape) => shape.number?.integer) : !use && /\bid$/.test(nounOf(name));
      return mayBeId && !isBounded ? 'other' : undefined;
    }

    if (Array.isArray(body) && /^(path|from)$/.test(name)) return undefined;
    // An action may take the rows that it changes under any name: in a list, as a noun or as an example.
    const mayBeTarget = !use && (isListed || roles.called(nounOf(name)).length > 0 || drafts.isExample(keys, value));
    const isTime = shapes.some((shape) =>
      shape.string?.formats.some((format) => /date|time|duration/.test(format.name)),
    );
    return !isTime && (mayBeTarget || isOftenUnique(isListed ? nounOf(name) : name)) ? 'other' : undefined;
  }

  return leavesIn({ body, query }, (leaf) => typeof leaf === 'string' || typeof leaf === 'number').flatMap(
    ({ path: keys, leaf }) => {
      const value = leaf as string | number;
      const kind = isReferenceAt(references, keys) ? undefined : kindOf(keys, value);
      return kind ? [{ keys, value, kind }] : [];
    },
  );
}
