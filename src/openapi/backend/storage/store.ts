import { keyOf } from '../../../generators/random.js';
import { isEqual } from '../../../values/equality.js';
import { getField, pathsIn, valueAt, withValueAt, type Fields } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import { weightOf } from '../../../values/weight.js';
import { fieldsOf } from '../../document/fields.js';
import { asKey } from '../../resources/keys.js';
import { flagsFor } from '../actions/marks.js';
import type { FirstRows } from '../new-rows/first-rows.js';
import { cleared, linked, ownersUnder, parentNamedIn, refersTo, relationTo, type Scope } from '../new-rows/linking.js';
import type { Model } from '../model.js';
import { newRow, type Draft } from '../new-rows/new-row.js';
import { Refusal } from '../../mock/refusal.js';
import type { Relation } from '../relations.js';
import { DEFAULT_USER, isSame, valueOf, type Row } from '../row.js';
import type { Settings } from '../settings.js';
import type { StoredFile } from './files.js';
import { holderIdOf, isOnePerUser } from '../users/ownership.js';
import { Table } from './table.js';

/** How many values all rows may hold, where 32 characters count as one. */
const MOST_VALUES = 5_000_000;

/** The rows of one back end. No method waits, so concurrent requests cannot see or undo half of a change. */
export class Store {
  /** The resources that have been used. The others still have their first rows. */
  tables = new Map<Model, Table>();
  files: StoredFile[] = [];

  constructor(
    public settings: Settings,
    public first: FirstRows,
  ) {}

  /** Drops all changes. */
  start(settings: Settings, first: FirstRows, tables = new Map<Model, Table>(), files: StoredFile[] = []): void {
    [this.settings, this.first, this.tables, this.files] = [settings, first, tables, files];
  }

  readonly table = (model: Model): Table => {
    const table = this.tables.get(model) ?? new Table(model, this.first.of(model));
    this.tables.set(model, table);
    return table;
  };

  /** A row with its references set, which is not yet stored. */
  draft(model: Model, draft: Omit<Draft, 'owners'>, scope: Scope): Row {
    const { seed } = this.settings;
    const owners = this.#ownersOf(model, draft.fields, scope);
    const row = newRow(this.table(model), { ...draft, owners }, seed);
    return linked(model, row, draft.fields, scope, this.table, String(seed));
  }

  /** Stores a new row or a changed one, unless its key is taken or there is no room. */
  save(model: Model, row: Row): Row {
    const table = this.table(model);
    const old = table.byId(row.id);
    const { maxRows } = this.settings;
    if (table.rivalOf(row)) {
      const { field, source } = model.key;
      const issues =
        field && source === 'body'
          ? [{ path: ['body', ...field].join('.'), keyword: 'unique', message: 'is already taken' }]
          : [];
      throw new Refusal(409, `the ${model.resource.name} ${show(row.key)} already exists`, issues);
    }
    if (!old && table.size >= maxRows)
      throw new Refusal(507, `the back end holds at most ${maxRows} ${model.name}; delete some, or raise maxRows`);
    const growth = weightOf(row.fields) - (old ? weightOf(old.fields) : 0);
    if (growth > 0 && [...this.tables.values()].reduce((sum, { weight }) => sum + weight, growth) > MOST_VALUES)
      throw new Refusal(
        507,
        'the rows of the back end have reached their greatest total size; delete some, or reset it',
      );
    table.put(row);
    return row;
  }

  /** Gives a row new fields. If its key changes, the rows that refer to it follow. */
  change(model: Model, old: Row, fields: Fields, scope: Scope): Row {
    const { field } = model.key;
    const changed = field && !model.resource.isSingleton ? asKey(valueAt(fields, field)) : undefined;
    const isUnchanged = changed === undefined || isSame(changed, old.key) || isSame(changed, valueOf(old, field));
    const key = isUnchanged ? old.key : changed;
    const isKept = ([name]: [string, number]): boolean => isEqual(getField(fields, name), getField(old.fields, name));
    const embedded = Object.fromEntries(Object.entries(old.embedded).filter(isKept));
    const owners = { ...old.owners, ...this.#ownersOf(model, fields, scope, old) };
    const draft = { ...old, key, owners, embedded, fields };
    const row = this.save(model, linked(model, draft, fields, scope, this.table, String(this.settings.seed)));
    if (key === old.key) return row;
    for (const [other, { path, field: named, embeds }, referrer] of this.#referrersOf(model, old)) {
      const places = embeds ? [] : pathsIn(referrer.fields, path);
      const followed = places
        .filter((place) => isSame(valueAt(referrer.fields, place), valueOf(old, named)))
        .reduce<unknown>((all, place) => withValueAt(all, place, valueOf(row, named)), referrer.fields);
      this.table(other).put({ ...referrer, fields: followed as Fields });
    }
    return this.table(model).byId(row.id) ?? row;
  }

  /** Removes a row and those under it. A row that refers to it loses the reference, or goes too if it needs it. */
  remove(first: Model, firstRow: Row): void {
    const doomed: [Model, Row][] = [[first, firstRow]];
    if (first.resource.isSingleton) this.table(first).emptied.add(holderIdOf(first, firstRow));
    for (const [model, row] of doomed) {
      if (!this.table(model).delete(row.id)) continue;
      if (!model.resource.isSingleton && !model.revealsKeys()) this.table(model).emptied.add(keyOf(String(row.key)));
      for (const child of model.models.all().filter(({ parent }) => parent === model)) {
        this.table(child).emptied.delete(row.id);
        for (const one of this.table(child).all()) if (one.owners[model.name] === row.id) doomed.push([child, one]);
      }
      for (const [other, relation, referrer] of this.#referrersOf(model, row)) {
        const fields = withoutReference(other, referrer, relation, row);
        if (fields) this.table(other).put({ ...referrer, fields });
        else if (!other.resource.isSingleton) doomed.push([other, referrer]);
      }
    }
  }

  /** A row's fields as a viewer may see them, with the present fields of the rows that it embeds. */
  shown(model: Model, row: Row, viewer = DEFAULT_USER): Fields {
    const seen = (whose: Model, one: Row): Fields => ({
      ...whose.withoutSecrets(one.fields),
      ...flagsFor(viewer, whose, one),
    });
    const visible = seen(model, row);
    const embedded = model.relations().flatMap(({ path: [step], target, embeds }) => {
      const name = String(step);
      const other = embeds ? this.table(target).byId(row.embedded[name]) : undefined;
      const own = fieldsOf(getField(visible, name));
      return other && name in visible ? [[name, { ...own, ...seen(target, other) }] as const] : [];
    });
    return embedded.length === 0 ? visible : { ...visible, ...Object.fromEntries(embedded) };
  }

  *#referrersOf(model: Model, row: Row): Generator<[Model, Relation, Row]> {
    const namesakes = this.table(model)
      .find(row.key)
      .filter(({ id }) => id !== row.id);
    // Rows under different parents may share a key, and a reference then means the one under its own parents.
    const isMeant = ({ owners }: Row): boolean =>
      namesakes.length === 0 || Object.entries(row.owners).every(([name, id]) => owners[name] === id);
    for (const other of model.models.all()) {
      for (const relation of other.relations().filter(({ target }) => target === model)) {
        for (const one of this.table(other).all())
          if (refersTo(one, relation, row) && isMeant(one)) yield [other, relation, one];
      }
    }
  }

  /** The parent is the one in the path, or else the one that the fields name, or else the one so far or the first. */
  #ownersOf(model: Model, fields: Fields, scope: Scope, old?: Row): Row['owners'] {
    const { parent } = model;
    const unrelated = [...scope].filter(
      ([target]) => target !== model && (isOnePerUser(model) || !relationTo(model, target)),
    );
    const owners = Object.fromEntries(old ? [] : unrelated.map(([{ name }, { id }]) => [name, id]));
    if (!parent) return owners;
    const parents = this.table(parent);
    const known = parents.byId(old?.owners[parent.name]);
    const named = parentNamedIn(model, fields, this.table).row;
    const row =
      scope.get(parent) ?? (known && isSame(known.key, named?.key) ? known : named) ?? known ?? parents.all()[0];
    if (row) return { ...owners, ...ownersUnder(parent, row) };
    throw new Refusal(404, `there is no ${parent.resource.name} for the ${model.resource.name} to belong to`);
  }
}

function withoutReference(model: Model, referrer: Row, relation: Relation, gone: Row): Fields | undefined {
  const places = pathsIn(referrer.fields, relation.path).filter(
    (place) => relation.embeds || isSame(valueAt(referrer.fields, place), valueOf(gone, relation.field)),
  );
  return places.reduceRight<unknown>((fields, place) => fields && cleared(model, fields, place), referrer.fields) as
    Fields | undefined;
}
