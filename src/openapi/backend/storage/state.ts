import { refusingExtra } from '../../../errors/extra-arguments.js';
import { FakeError } from '../../../errors/fake-error.js';
import { clone } from '../../../values/clone.js';
import type { Fields } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import { checkedFields, danglingIn } from '../new-rows/given-rows.js';
import { tagRowsOf } from '../lists/tag-rows.js';
import type { Model } from '../model.js';
import type { Models } from '../models.js';
import type { LentRows } from '../override-rows.js';
import { mergePatch } from '../patches.js';
import { Refusal } from '../../mock/refusal.js';
import type { Row } from '../row.js';
import type { Store } from './store.js';
import { showsUsers } from '../users/user-views.js';
import type { BackendState } from '../types.js';

/** A row with all of its fields, as the state gives it out. */
export function copyOfRow(store: Store, lent: LentRows, model: Model, row: Row): Fields {
  return lent.lend(clone({ ...row.fields, ...store.shown(model, row) }));
}

export function stateOf(models: Models, store: Store, lent: LentRows): BackendState {
  const own = (name: string): Model => models.named(name, 'INVALID_ARGUMENT');
  /** A view of the users, such as `me`, stands for them. */
  const named = (name: string): Model => {
    const { resource } = own(name);
    return showsUsers(models, store, resource) ? models.holderOf(resource) : own(name);
  };
  const isSelf = (name: string): boolean => own(name).resource.isSingleton && !own(name).parent;
  const copyOf = <Value>(model: Model, row: Row): Value => copyOfRow(store, lent, model, row) as Value;

  function rowsOf(name: string): readonly Row[] {
    const rows = tagRowsOf(store, own(name)) ?? store.table(named(name)).all();
    return isSelf(name) && named(name) !== own(name) ? rows.slice(0, 1) : rows;
  }

  function find(name: string, key: unknown): Row | undefined {
    const model = named(name);
    const [row, other] = store.table(model).find(key);
    if (other) refuse(`several ${model.name} have the key ${show(key)}, under different parents`);
    // The one row of a singleton has the key 1, whatever key the user has.
    return row ?? (isSelf(name) && model === models.users() && String(key) === '1' ? rowsOf(name)[0] : undefined);
  }

  function write<Value>(model: Model, given: unknown, label: string, save: (fields: Fields) => Row): Value {
    const fields = checkedFields(model, given, label, 'INVALID_ARGUMENT');
    const dangling = danglingIn(model, fields, store.table);
    if (dangling) refuse(`${label}.${dangling}`);
    try {
      return copyOf(model, save(fields));
    } catch (error) {
      if (error instanceof Refusal) refuse(error.message);
      throw error;
    }
  }

  const state: BackendState = {
    get names() {
      return models.all().map(({ name }) => name);
    },
    list: (name) => rowsOf(name).map((row) => copyOf(named(name), row)),
    get(name, key) {
      const row = find(name, key);
      return row && copyOf(named(name), row);
    },
    add(name, given = {}) {
      const model = named(name);
      return write(model, given, 'row', (fields) => store.save(model, store.draft(model, { fields }, new Map())));
    },
    update(name, key, given) {
      const model = named(name);
      const row = find(name, key) ?? refuse(`there is no ${model.resource.name} ${show(key)} to update`);
      const merged = (fields: Fields): Fields => mergePatch(row.fields, fields, () => true) as Fields;
      return write(model, given, 'fields', (fields) => store.change(model, row, merged(fields), new Map()));
    },
    remove(name, key) {
      const row = find(name, key);
      if (row) store.remove(named(name), row);
      return row !== undefined;
    },
  };
  return refusingExtra({ list: 1, get: 2, add: 2, update: 3, remove: 2 }, state);
}

function refuse(problem: string): never {
  throw new FakeError('INVALID_ARGUMENT', problem);
}
