import { unlessRefused } from '../../../errors/bugs.js';
import { plainName } from '../../../names/spelling.js';
import { keysOf } from '../../../schema/algebra/navigate.js';
import { getField, valueAt, type Fields } from '../../../values/records.js';
import { fieldsOf } from '../../document/fields.js';
import { asKey, sureKeyNames } from '../../resources/keys.js';
import { fitsPath, newKey } from './keys.js';
import { flagEntry } from '../actions/marks.js';
import type { Model } from '../model.js';
import { Refusal } from '../../mock/refusal.js';
import { overlaid, placed, type Row, type RowKey } from '../row.js';
import type { Table } from '../storage/table.js';
import { namesToken, stampOf, tokensFor, withTokens } from '../users/tokens.js';
import { fitting } from '../view.js';

const MOST_NUMBERED = 1_000_000;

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
  const generated = generate(model, `${seed}/${model.name}`, id, draft.fields);
  const attributes = draft.fields.attributes === undefined ? {} : { attributes: generated.attributes };
  let fields = overlaid({ ...(draft.keep?.(generated) ?? generated), ...attributes }, draft.fields);
  const sent = field && asKey(valueAt(draft.fields, field));
  // A key that the path does not take could never be read, so it stays a plain field and the row gets another.
  const isReachable = sent === undefined || fitsPath(model, sent);
  const parent = model.parent?.name ?? '';
  const isTaken = (one: RowKey): boolean =>
    table.find(one).some(({ owners }) => !model.listedKeys() || owners[parent] === draft.owners[parent]);
  const key =
    draft.key ?? (isReachable ? sent : undefined) ?? newKey(model, { ...generated, ...fields }, id, ownSeed, isTaken);
  if (key === undefined) throw new Refusal(409, `every key that the schema allows ${model.name} is taken`);
  // A row that goes by its slug or name still has an id of its own.
  if (typeof generated.id === 'number' && draft.fields.id === undefined)
    fields.id = fitting(model.nodeAt(['id']), id) ?? generated.id;
  if (field && (isReachable || draft.key !== undefined))
    fields = placed(fields, field, fitting(model.nodeAt(field), key) ?? key) as Fields;
  const { name, isSingleton } = model.resource;
  // The key may show only in an answer that holds a list, where `field` is not looked for.
  const isKey = (one: string): boolean => sureKeyNames(name, model.key.variable).includes(plainName(one));
  const shown =
    isSingleton || (field && valueAt(generated, field) !== undefined) ? undefined : Object.keys(generated).find(isKey);
  if (shown !== undefined && draft.fields[shown] === undefined)
    fields[shown] = fitting(model.nodeAt([shown]), key) ?? generated[shown];
  // A client must be able to learn the key of a record that the document does not describe.
  if (!field && !isSingleton && model.views().every(({ node }) => keysOf(node).length === 0)) fields.id ??= key;
  const row = { id, key, owners: draft.owners, embedded: {}, fields };
  return model === model.models.users()
    ? withOwnToken(model, { ...row, stamp: stampOf(draft.fields) }, draft.fields)
    : row;
}

/** A user's field for a token gets one that signs that user in. */
function withOwnToken(users: Model, row: Row, given: Fields): Row {
  const isToken = (name: string): boolean =>
    namesToken(name, false) && !(name in given) && name !== users.key.field?.[0];
  const fields = users
    .views()
    .reduce<unknown>((all, { node }) => withTokens(all, node, tokensFor(row), isToken), row.fields);
  return { ...row, fields: fields as Fields };
}

export function seedOf(seed: number | string, { name }: Model, id: number): string {
  return `${seed}/${name}/${id}`;
}

function generate(model: Model, seed: string, id: number, known: Fields): Fields {
  const seen = new Set<string>();
  const number = ((id - 1) % MOST_NUMBERED) + 1;
  const generated = model.views().reduce((fields: Fields, view) => {
    const names = keysOf(view.node).filter((name) => !seen.has(name));
    if (names.length === 0) return fields;
    for (const name of names) seen.add(name);
    const make = (isFull: boolean): Fields =>
      fieldsOf(view.generate(seed, { ...fields, ...known }, { number, isFull }));
    const typical = make(false);
    const lacked = names.filter((name) => isLackedByPaths(model, name, typical));
    const [full = {}] = lacked.length > 0 ? unlessRefused(() => make(true)) : [];
    const more = { ...typical, ...Object.fromEntries(Object.entries(full).filter(([name]) => lacked.includes(name))) };
    const added = Object.entries(more).filter(([name]) => names.includes(name) && getField(fields, name) === undefined);
    return { ...fields, ...Object.fromEntries(added) };
  }, {});
  // Nobody has made a new row their favourite.
  const flags = model.marks().flatMap(({ flag, isPersonal }) => (flag && isPersonal ? [flagEntry(flag, false)] : []));
  return { ...generated, ...Object.fromEntries(flags) };
}

/** A client needs a field that some path is filled with, though its schema makes it optional. */
function isLackedByPaths(model: Model, name: string, fields: Fields): boolean {
  const qualifier = model.qualifiers().find(({ field }) => field?.[0] === name);
  if (qualifier) return valueAt(fields, qualifier.field ?? []) === undefined;
  const isInPath = model.models.variables().has(plainName(`${model.resource.name} ${name}`));
  return isInPath && name !== model.key.field?.[0] && getField(fields, name) === undefined;
}
