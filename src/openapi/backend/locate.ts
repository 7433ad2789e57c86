import { keyOf } from '../../generators/random.js';
import { plainName } from '../../names/spelling.js';
import { valueAt } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Endpoint } from '../document/endpoint.js';
import { asKey } from '../resources/keys.js';
import type { Reference } from '../resources/resource.js';
import { groupedBy } from '../resources/routes.js';
import type { MockCall } from '../types.js';
import { belongs, type Scope } from './new-rows/linking.js';
import type { Model } from './model.js';
import type { Models } from './models.js';
import { Refusal } from './refusal.js';
import { isSame, placed, type Row, type RowKey } from './row.js';
import type { Store } from './storage/store.js';
import type { Fields } from '../../values/records.js';

/** What a request's path names. */
export interface Place {
  readonly scope: Scope;
  /** The key of the operation's own row, if the request has one. */
  readonly key: RowKey | undefined;
  /** The other fields of its own row that the path gives, as `/repos/{owner}/{repo}` does. */
  readonly fields: Fields;
  readonly row: Row | undefined;
}

/** Finds the rows that a request names. Only the operation's own row may be missing. */
export function locate(models: Models, store: Store, endpoint: Endpoint, call: MockCall): Place {
  const all = models.resources.referencesOf(endpoint);
  const inPath = all.filter(({ location }) => location === 'path');
  const given = ({ location, path }: Reference): unknown => valueAt(call[location], path.map(String));
  const scope = new Map<Model, Row>();
  const find = (references: readonly Reference[]): Row | undefined => {
    const [first] = references.toSorted((one, other) => Number(Boolean(one.field)) - Number(Boolean(other.field)));
    if (!first) return undefined;
    const model = models.of(first.resource);
    const matches = (row: Row): boolean =>
      references.every((one) => !one.field || isSame(valueAt(store.shown(model, row), one.field), given(one))) &&
      belongs(model, row, scope);
    const table = store.table(model);
    if (first.field) return table.all().find(matches);
    // A variable such as `{repo}` does not say whether it takes the id or the name.
    const takesName = plainName(model.key.variable ?? '') === plainName(model.resource.name);
    return (
      table.find(given(first)).find(matches) ??
      (takesName ? table.find(given(first), ['name']).find(matches) : undefined)
    );
  };

  const others = inPath.filter(({ isOwn }) => !isOwn);
  for (const references of groupedBy(others, ({ resource }) => resource.path).values()) {
    const last = references.at(-1) as Reference;
    const model = models.of(last.resource);
    // Two keys of one resource, as in `/users/{id}/follows/{otherId}`, name two rows.
    const isPair = references.filter(({ field }) => !field).length > 1;
    const rows = (isPair ? references.map((one) => [one]) : [references]).map(find);
    const row = rows.includes(undefined) ? adopt(model, isPair ? [last] : references) : rows[0];
    if (!row) throw missing(model, given(isPair ? (references[rows.indexOf(undefined)] ?? last) : last));
    scope.set(model, row);
  }

  const ownInPath = inPath.filter(({ isOwn }) => isOwn);
  const own = ownInPath.length > 0 ? ownInPath : all.filter(({ isOwn }) => isOwn);
  const keyed = own.findLast(({ field }) => !field);
  return { scope, key: keyed && asKey(given(keyed)), fields: fieldsIn(own), row: find(own) };

  function fieldsIn(references: readonly Reference[]): Fields {
    const place = (known: unknown, one: Reference): unknown =>
      one.field ? placed(known, one.field, given(one)) : known;
    return references.reduce(place, {}) as Fields;
  }

  /** Any key names a parent whose keys no client can learn, until it is deleted. */
  function adopt(model: Model, references: readonly Reference[]): Row | undefined {
    const keyed = references.findLast(({ field }) => !field);
    const key = keyed && asKey(given(keyed));
    if (model.revealsKeys() || store.first.given.has(model) || endpoint.responses.has('404')) return undefined;
    const table = store.table(model);
    if (key === undefined || table.emptied.has(keyOf(String(key)))) return undefined;
    const known = table.find(key).find((row) => belongs(model, row, scope));
    return known ?? store.save(model, store.draft(model, { fields: fieldsIn(references), key }, scope));
  }
}

export function missing({ resource }: Model, key: unknown): Refusal {
  return new Refusal(404, `there is no ${resource.name}${key === undefined ? '' : ` ${show(key)}`}`);
}
