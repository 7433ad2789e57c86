import { keyOf } from '../../generators/random.js';
import { plainName } from '../../names/spelling.js';
import { groupedBy } from '../../values/lists.js';
import { valueAt, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import { asKey } from '../resources/keys.js';
import type { Reference } from '../resources/resource.js';
import type { Errand } from './errand.js';
import { belongs, type Scope } from './new-rows/linking.js';
import type { Model } from './model.js';
import { mayBeSame, qualifierOf, qualifiersIn } from './qualifiers.js';
import { Refusal } from '../mock/refusal.js';
import { isSame, placed, type Row, type RowKey } from './row.js';
import { toUser } from './users/user-views.js';

const NAMES = ['name', 'username', 'login', 'slug'];

/** What a request's path names. */
export interface Place {
  readonly scope: Scope;
  /** The key of the operation's own row, if the request has one. */
  readonly key: RowKey | undefined;
  /** The other fields of its own row that the path gives, as `/repos/{owner}/{repo}` does. */
  readonly fields: Fields;
  readonly prefix: Row['prefix'];
  readonly row: Row | undefined;
  /** The last row of the scope, which an action is about. */
  readonly last: { readonly model: Model; readonly row: Row; readonly endsPath: boolean } | undefined;
  /** Whether a row has the qualifiers that the path gives. */
  readonly isQualified: (model: Model, row: Row) => boolean;
}

/** Finds the rows that a request names. Only the operation's own row may be missing. */
export function locate({ models, store, endpoint, call, caller }: Errand): Place {
  const all = models.resources.referencesOf(endpoint).map((reference) => toUser(models, store, reference));
  const inPath = all.filter(({ location }) => location === 'path');
  const given = ({ location, path }: Reference): unknown => valueAt(call[location], path.map(String));
  const scope = new Map<Model, Row>();
  const isQualified = (model: Model, row: Row): boolean =>
    model.qualifiers().length === 0 ||
    qualifiersIn(model, endpoint, call).every(([qualifier, value]) =>
      qualifier.field
        ? isKnownBy(store.shown(model, row), qualifier.field, value)
        : mayBeSame(qualifierOf(row, qualifier), value),
    );
  const find = (references: readonly Reference[]): Row | undefined => {
    const [first] = references.toSorted((one, other) => Number(Boolean(one.field)) - Number(Boolean(other.field)));
    if (!first) return undefined;
    const model = models.of(first.resource);
    const matches = (row: Row): boolean =>
      references.every((one) => !one.field || isKnownBy(store.shown(model, row), one.field, given(one))) &&
      belongs(model, row, scope) &&
      isQualified(model, row);
    const table = store.table(model);
    if (first.field) return table.all().find(matches);
    const byKey = table.find(given(first)).find(matches);
    if (byKey) return byKey;
    if (model === models.users() && /^@?(me|self)$/.test(String(given(first)))) return caller.user();
    // A variable such as `{repo}` or `{owner}` does not say whether it takes the id or a name.
    const variable = String(first.path[0]);
    const mayBeName = !first.isOwn && !namesKey(variable) && namesKey(model.key.field?.at(-1) ?? 'id');
    const takesName = mayBeName || plainName(variable) === plainName(model.resource.name);
    return takesName ? NAMES.flatMap((name) => table.find(given(first), [name])).find(matches) : undefined;
  };

  let lastRow: Place['last'];
  const others = inPath.filter(({ isOwn }) => !isOwn);
  for (const references of groupedBy(others, ({ resource }) => resource.path).values()) {
    const last = references.at(-1) as Reference;
    const model = models.of(last.resource);
    // Two keys of one resource, as in `/users/{id}/follows/{otherId}`, name two rows.
    const isPair = references.filter(({ field }) => !field).length > 1;
    const rows = (isPair ? references.map((one) => [one]) : [references]).map(find);
    const row = rows.includes(undefined) ? adopt(model, isPair ? [last] : references) : rows[0];
    if (!row && isFreeQualifier(last)) continue;
    if (!row) throw missing(model, given(isPair ? (references[rows.indexOf(undefined)] ?? last) : last));
    scope.set(model, row);
    if (last === others.at(-1)) lastRow = { model, row, endsPath: last === inPath.at(-1) };
  }

  const ownInPath = inPath.filter(({ isOwn }) => isOwn);
  const own = ownInPath.length > 0 ? ownInPath : all.filter(({ isOwn }) => isOwn);
  const keyed = own.findLast(({ field }) => !field);
  const resource = models.resources.useOf(endpoint)?.resource;
  const qualifiers = resource ? qualifiersIn(models.of(resource), endpoint, call) : [];
  const inFields = qualifiers.reduce<unknown>(
    (known, [{ field }, value]) => (field ? placed(known, field, value) : known),
    fieldsIn(own),
  );
  const unheld = qualifiers.filter(([{ field }]) => !field).map(([{ variable }, value]) => [variable, String(value)]);
  return {
    scope,
    key: keyed && asKey(given(keyed)),
    fields: inFields as Fields,
    prefix: unheld.length > 0 ? Object.fromEntries(unheld) : undefined,
    row: find(own),
    last: lastRow,
    isQualified,
  };

  /** That `{workspace}` in `/repos/{workspace}/{name}` is a row of some resource is a guess, so it need not be one. */
  function isFreeQualifier({ path: [name], resource }: Reference): boolean {
    const subject = models.resources.subjectOf(endpoint);
    const qualified = [...inPath.map((one) => one.resource), ...(subject ? [subject] : [])].filter(
      (one) => one !== resource,
    );
    const variables = qualified.flatMap((one) => models.of(one).qualifiers()).map(({ variable }) => variable);
    return variables.includes(String(name)) && !namesKey(String(name));
  }

  function fieldsIn(references: readonly Reference[]): Fields {
    const place = (known: unknown, one: Reference): unknown =>
      one.field ? placed(known, one.field, given(one)) : known;
    return references.reduce(place, {}) as Fields;
  }

  /** Any key names a parent whose keys no client can learn, until it is deleted. */
  function adopt(model: Model, references: readonly Reference[]): Row | undefined {
    const keyed = references.findLast(({ field }) => !field);
    const key = keyed && asKey(given(keyed));
    // A documented 404 is obeyed, except where it would keep every client from creating anything.
    const mayRefuse = endpoint.responses.has('404') && models.resources.useOf(endpoint)?.role !== 'create';
    if (model.revealsKeys() || store.first.given.has(model) || mayRefuse) return undefined;
    const table = store.table(model);
    if (key === undefined || table.emptied.has(keyOf(String(key)))) return undefined;
    const known = table.find(key).find((row) => belongs(model, row, scope));
    return known ?? store.save(model, store.draft(model, { fields: fieldsIn(references), key }, scope));
  }
}

function namesKey(variable: string): boolean {
  return /(id|key)$/.test(plainName(variable));
}

/** A nested record, such as an `owner`, may stand in a path by its id or by any of its names. */
function isKnownBy(fields: Fields, field: readonly string[], value: unknown): boolean {
  const names = field.length > 1 ? [...NAMES, 'id', 'uuid'].map((name) => [...field.slice(0, -1), name]) : [];
  return [field, ...names].some((path) => isSame(valueAt(fields, path), value));
}

export function missing({ resource }: Model, key: unknown): Refusal {
  return new Refusal(404, `there is no ${resource.name}${key === undefined ? '' : ` ${show(key)}`}`);
}
