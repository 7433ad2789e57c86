import { getField, pathsIn, valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { asKey } from '../../resources/keys.js';
import type { Reference } from '../../resources/resource.js';
import type { Purpose } from '../answer.js';
import type { Drafts } from '../drafts.js';
import { targetAmong, type Roles } from '../roles.js';
import type { Row } from '../row.js';
import type { Ledger } from './ledger.js';

/** One value of a request that names a row, with whose that row is. */
export interface Mention {
  readonly reference: Reference;
  readonly keys: string[];
  readonly value: unknown;
  /** `given`: the user pinned it. `fresh`: it holds a mark, so it names no earlier row. */
  readonly standing: 'own' | 'given' | 'fresh' | 'other';
  readonly row: Row | undefined;
}

/** A request as the ledger sees it. It is read from the final values alone, so no caller can vouch for itself. */
export interface Write {
  readonly drafts: Drafts;
  readonly values: MessageValues;
  readonly purpose: Purpose;
  readonly mentions: readonly Mention[];
  /** What it acts on. Only a list of keys gives more than one. */
  readonly targets: readonly Mention[];
  /** The row that it would make, if it creates or may do so at an unknown key. */
  readonly prospect: Row | undefined;
}

export function writeOf(roles: Roles, ledger: Ledger, drafts: Drafts, values: MessageValues, purpose: Purpose): Write {
  const { endpoint } = drafts;
  const references = roles.referencesOf(endpoint);
  const mentions = references.flatMap((reference) =>
    pathsIn(values, [reference.location, ...reference.path]).map((keys): Mention => {
      const value = valueAt(values, keys);
      const row = ledger.named(endpoint, values, reference, value);
      const isGiven = drafts.isGiven(keys, value);
      const standing = row ? 'own' : isGiven ? 'given' : ledger.marks.isFresh(value) ? 'fresh' : 'other';
      return { reference, keys, value, standing, row };
    }),
  );
  const target = targetAmong(references);
  const targets = mentions.filter(({ reference }) => reference === target);
  const use = roles.useOf(endpoint);
  const isAtUnknownKey = target?.isOwn === true && use?.role !== 'delete' && purpose.kind === 'unknownId';
  // One PUT may both create and replace.
  const isPutAnew =
    use?.resource.create === endpoint && targets.some(({ standing }) => ['fresh', 'other'].includes(standing));
  if (!use || (use.role !== 'create' && !isAtUnknownKey && !isPutAnew))
    return { drafts, values, purpose, mentions, targets, prospect: undefined };

  const { resource } = use;
  const { field } = roles.resources.keyOf(resource);
  const sent = field && valueAt(values.body, [...roles.resources.recordInRequest(endpoint).record, ...field]);
  const key = asKey(target?.isOwn ? getField(targets[0], 'value') : sent);
  const parents = mentions.flatMap(({ keys, row, reference }) => (keys[0] === 'path' && !reference.isOwn && row) || []);
  const prospect = { resource, key, record: undefined, origin: { endpoint, values }, isOwned: false, parents };
  return { drafts, values, purpose, mentions, targets, prospect };
}
