import { refusingExtra } from '../../../errors/extra-arguments.js';
import { FakeError } from '../../../errors/fake-error.js';
import { clone } from '../../../values/clone.js';
import type { Fields } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import { checkedFields, danglingIn } from '../new-rows/given-rows.js';
import type { Model } from '../model.js';
import type { Models } from '../models.js';
import { mergePatch } from '../patches.js';
import { Refusal } from '../refusal.js';
import type { Row } from '../row.js';
import type { Store } from './store.js';
import type { BackendState } from '../types.js';

export function stateOf(models: Models, store: Store): BackendState {
  const named = (name: string): Model => models.named(name, 'INVALID_ARGUMENT');
  const copyOf = <Value>(model: Model, row: Row): Value =>
    clone({ ...row.fields, ...store.shown(model, row) }) as Value;

  function find(model: Model, key: unknown): Row | undefined {
    const [row, other] = store.table(model).find(key);
    return other ? refuse(`several ${model.name} have the key ${show(key)}, under different parents`) : row;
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
    list: (name) =>
      store
        .table(named(name))
        .all()
        .map((row) => copyOf(named(name), row)),
    get(name, key) {
      const row = find(named(name), key);
      return row && copyOf(named(name), row);
    },
    add(name, given = {}) {
      const model = named(name);
      return write(model, given, 'row', (fields) => store.save(model, store.draft(model, { fields }, new Map())));
    },
    update(name, key, given) {
      const model = named(name);
      const row = find(model, key) ?? refuse(`there is no ${model.resource.name} ${show(key)} to update`);
      const merged = (fields: Fields): Fields => mergePatch(row.fields, fields, () => true) as Fields;
      return write(model, given, 'fields', (fields) => store.change(model, row, merged(fields), new Map()));
    },
    remove(name, key) {
      const row = find(named(name), key);
      if (row) store.remove(named(name), row);
      return row !== undefined;
    },
  };
  return refusingExtra({ list: 1, get: 2, add: 2, update: 3, remove: 2 }, state);
}

function refuse(problem: string): never {
  throw new FakeError('INVALID_ARGUMENT', problem);
}
