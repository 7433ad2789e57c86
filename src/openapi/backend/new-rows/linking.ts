import { plainName } from '../../../names/spelling.js';
import { keysOf } from '../../../schema/algebra/navigate.js';
import { fits } from '../../../schema/check/violation.js';
import { keyOf } from '../../../generators/random.js';
import { EACH } from '../../../values/path.js';
import { getField, pathsIn, valueAt, valuesAt, withValueAt, type Fields } from '../../../values/records.js';
import type { Model } from '../model.js';
import type { Relation } from '../relations.js';
import { isSame, placed, valueOf, type Row } from '../row.js';
import { requires } from './server-fields.js';
import type { Tables } from '../storage/table.js';
import { fitting } from '../view.js';

/** The rows that a request's path names on the way to its resource. */
export type Scope = ReadonlyMap<Model, Row>;

/** The relation by which a row belongs to a row of `target`: `userId` rather than `reviewerId`. */
export function relationTo(model: Model, target: Model): Relation | undefined {
  const all = model.relations().filter((relation) => relation.target === target);
  const named = all.find(({ role }) => role === target.resource.name);
  return named ?? (target === model.parent ? all.find(({ role }) => role === 'parent') : all[0]);
}

export function refersTo(row: Row, { path, field, embeds }: Relation, other: Row): boolean {
  if (embeds) return row.embedded[String(path[0])] === other.id;
  return valuesAt(row.fields, path).some((value) => isSame(value, valueOf(other, field)));
}

export function belongs(model: Model, row: Row, scope: Scope): boolean {
  return [...scope].every(([target, other]) => {
    const owner = getField(row.owners, target.name);
    const relation = owner === undefined ? relationTo(model, target) : undefined;
    return relation ? refersTo(row, relation, other) : owner === undefined || owner === other.id;
  });
}

export function ownersUnder(parent: Model, row: Row): Row['owners'] {
  return { ...row.owners, [parent.name]: row.id };
}

/** The field by which a row names its parent: a reference, or else the parent's path variable. */
export function parentNamedIn(model: Model, fields: Fields, tables: Tables): { name: string; row?: Row | undefined } {
  const parent = model.parent as Model;
  const relation = relationTo(model, parent);
  const usual = parent.resource.name.replace(/ (.)/g, (_space, first: string) => first.toUpperCase());
  const names = [`${usual}id`, `${usual}slug`, plainName(parent.key.variable ?? '')].map(plainName);
  const own = Object.keys(fields).find((name) => names.includes(plainName(name)) && name !== model.key.field?.[0]);
  const referring = relation && !relation.embeds ? relation : undefined;
  const path = referring?.path ?? [own ?? `${usual}Id`];
  const [value] = valuesAt(fields, path);
  return {
    name: path.map(String).join('.'),
    row: value === undefined ? undefined : tables(parent).find(value, referring?.field)[0],
  };
}

/**
 * Makes a row's references real. Those in `given` stay, those to the rows of `scope` or to its owners name these, and
 * the rest name a row that the seed picks.
 */
export function linked(model: Model, row: Row, given: Fields, scope: Scope, tables: Tables, seed: string): Row {
  let fields: unknown = row.fields;
  const embedded: Record<string, number> = { ...row.embedded };
  const byRole = new Map<string, Row | undefined>();
  // An embedded row follows the id beside it, so the ids come first.
  for (const relation of model.relations().toSorted((one, other) => Number(one.embeds) - Number(other.embeds))) {
    const { path, target, field, embeds, role } = relation;
    const name = String(path[0]);
    const isBond = relationTo(model, target)?.role === role;
    const bound = isBond ? (scope.get(target) ?? tables(target).byId(row.owners[target.name])) : undefined;
    const [sent] = valuesAt(given, path);
    if (embeds) {
      const beside = Object.keys(given).find((other) => plainName(other) === `${plainName(role)}id`);
      const named = bound ?? byRole.get(role) ?? (beside && tables(target).find(given[beside])[0]);
      const other = named || (sent === undefined && getField(fields, name) ? pick(relation, 0) : undefined);
      if (other) embedded[name] = other.id;
    } else if (bound && !path.includes(EACH)) {
      byRole.set(role, bound);
      const at = path.map(String);
      fields = placed(fields, at, fitting(model.nodeAt(at), valueOf(bound, field)) ?? valueOf(bound, field));
    } else if (getField(given, name) !== undefined) {
      if (sent !== undefined && sent !== null) byRole.set(role, tables(target).find(sent, field)[0]);
    } else {
      for (const [at, place] of [...pathsIn(fields, path).entries()].reverse()) {
        if (valueAt(fields, place) === null) continue;
        const other = pick(relation, at);
        const value = other && fitting(model.nodeAt(place), valueOf(other, field));
        byRole.set(role, other);
        fields = other
          ? withValueAt(fields, place, value ?? valueAt(fields, place))
          : (cleared(model, fields, place) ?? fields);
      }
    }
  }
  return { ...row, embedded, fields: fields as Fields };

  /** A row under the same parents. One of the same resource is an earlier one, so that no cycle arises. */
  function pick({ target, role }: Relation, place: number): Row | undefined {
    const agrees = (other: Row): boolean =>
      Object.entries(other.owners).every(([name, id]) => (row.owners[name] ?? id) === id);
    const all = tables(target).all();
    const isFit = (other: Row): boolean => agrees(other) && (target !== model || other.id < row.id);
    const rows = target.parent || target === model ? all.filter(isFit) : all;
    if (place >= rows.length) return undefined;
    return rows[((keyOf(`${seed}/${model.name}/${row.id}/${role}`) >>> 0) + place) % rows.length];
  }
}

/** The fields without the reference at `place`, or undefined if the record cannot do without it. */
export function cleared(model: Model, fields: unknown, place: readonly string[]): unknown {
  const [above, last] = [place.slice(0, -1), place.at(-1) ?? ''];
  if (Array.isArray(valueAt(fields, above))) return withValueAt(fields, place, undefined);
  const holders = [...model.views().map(({ node }) => node), ...model.inputs()];
  if (above.length > 0) return cleared(model, fields, above);
  if (fits(model.nodeAt(place), null)) return withValueAt(fields, place, null);
  const isNeeded = holders.some((node) => keysOf(node).includes(last) && requires(node, last));
  return isNeeded ? undefined : withValueAt(fields, place, undefined);
}
