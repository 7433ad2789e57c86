import { plainName } from '../../../names/spelling.js';
import { keysOf } from '../../../schema/algebra/navigate.js';
import { getField, valueAt, type Fields } from '../../../values/records.js';
import { fieldsOf } from '../../document/fields.js';
import { asKey, sureKeyNames } from '../../resources/keys.js';
import { newKey } from './keys.js';
import type { Model } from '../model.js';
import { Refusal } from '../refusal.js';
import { overlaid, placed, type Row, type RowKey } from '../row.js';
import type { Table } from '../storage/table.js';
import { fitting } from '../view.js';

export interface Draft {
  readonly fields: Fields;
  readonly owners: Row['owners'];
  /** By default it is the one in `fields`, or else a new one. */
  readonly key?: RowKey | undefined;
  /** Chooses among the generated fields. By default all are kept. */
  readonly keep?: (generated: Fields) => Fields;
}

/** Completes a draft with a key and with the fields that any view shows. Its references are still made up. */
export function newRow(table: Table, draft: Draft, seed: number | string): Row {
  const { model, nextId: id } = table;
  const { field } = model.key;
  const ownSeed = seedOf(seed, model, id);
  const generated = generate(model, ownSeed, draft.fields);
  const attributes = draft.fields.attributes === undefined ? {} : { attributes: generated.attributes };
  let fields = overlaid({ ...(draft.keep?.(generated) ?? generated), ...attributes }, draft.fields);
  const given = draft.key ?? (field && asKey(valueAt(draft.fields, field)));
  const key = given ?? newKey(model, { ...generated, ...fields }, id, ownSeed, (one) => table.find(one).length > 0);
  if (key === undefined) throw new Refusal(507, `the schema of the key leaves no room for more ${model.name}`);
  // A row that goes by its slug or name still has an id of its own.
  if (typeof generated.id === 'number' && draft.fields.id === undefined)
    fields.id = fitting(model.nodeAt(['id']), id) ?? generated.id;
  if (field) fields = placed(fields, field, fitting(model.nodeAt(field), key) ?? key) as Fields;
  const { name, isSingleton } = model.resource;
  // The key may show only in an answer that holds a list, where `field` is not looked for.
  const isKey = (one: string): boolean => sureKeyNames(name, model.key.variable).includes(plainName(one));
  const shown =
    isSingleton || (field && valueAt(generated, field) !== undefined) ? undefined : Object.keys(generated).find(isKey);
  if (shown !== undefined && draft.fields[shown] === undefined)
    fields[shown] = fitting(model.nodeAt([shown]), key) ?? generated[shown];
  // A client must be able to learn the key of a record that the document does not describe.
  if (!field && !isSingleton && model.views().every(({ node }) => keysOf(node).length === 0)) fields.id ??= key;
  return { id, key, owners: draft.owners, embedded: {}, fields };
}

export function seedOf(seed: number | string, { name }: Model, id: number): string {
  return `${seed}/${name}/${id}`;
}

function generate(model: Model, seed: string, known: Fields): Fields {
  const seen = new Set<string>();
  return model.views().reduce((fields: Fields, view) => {
    const names = keysOf(view.node).filter((name) => !seen.has(name));
    if (names.length === 0) return fields;
    for (const name of names) seen.add(name);
    const more = fieldsOf(view.generate(seed, { ...fields, ...known }));
    const added = Object.entries(more).filter(([name]) => names.includes(name) && getField(fields, name) === undefined);
    return { ...fields, ...Object.fromEntries(added) };
  }, {});
}
