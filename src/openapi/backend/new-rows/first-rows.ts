import { FakeError } from '../../../errors/fake-error.js';
import { memoize } from '../../../values/memoize.js';
import { valueAt, type Fields } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import { asKey } from '../../resources/keys.js';
import { danglingIn } from './given-rows.js';
import { linked, ownersUnder, parentNamedIn } from './linking.js';
import type { Model } from '../model.js';
import { newRow } from './new-row.js';
import { Refusal } from '../../mock/refusal.js';
import type { Row } from '../row.js';
import type { Settings } from '../settings.js';
import { isOnePerUser, ownedBy } from '../users/ownership.js';
import { Table } from '../storage/table.js';

/** How many rows each parent starts with, by depth. Deeper ones have one, so that the total does not explode. */
const PER_PARENT = [3, 2];

/** The rows that a back end starts with. They are made when first needed, and are the same in any order of asking. */
export class FirstRows {
  readonly given: ReadonlyMap<Model, readonly Fields[]>;
  readonly #self: Fields;

  readonly of = memoize((model: Model): readonly Row[] => {
    const given = this.given.get(model);
    const { models, resource } = model;
    const [users, home] = [models.users(), resource.read ?? resource.list];
    const isMine = users && home && (models.accounts.isBelowSelf(home) || isOnePerUser(model));
    return this.#unlinked(model)
      .all()
      .map((row, at) => {
        const own = given?.[at] ?? (model === users && at === 0 ? this.#self : {});
        const first = linked(model, row, own, new Map(), this.#unlinked, String(this.settings.seed));
        return isMine ? ownedBy(() => users && this.#unlinked(users).all()[0], model, first, own) : first;
      });
  });

  /** References are set in a second step, so that resources may refer to each other. */
  readonly #unlinked = memoize((model: Model): Table => {
    const table = new Table(model);
    const given = this.given.get(model);
    if (given) this.#addGiven(table, given);
    else if (!model.models.accounts.views().has(model.resource) && model.tagFields().length === 0)
      this.#addSeeded(table);
    return table;
  });

  constructor(
    private readonly settings: Settings,
    rowsByModel: ReadonlyMap<Model, readonly Fields[]>,
  ) {
    // The row that is given for `/me` is the first user, unless the users are given too.
    const [self, [fields = {}] = []] =
      [...rowsByModel].find(([model]) => isSelfAmong(rowsByModel, model, settings)) ?? [];
    this.#self = fields;
    this.given = new Map([...rowsByModel].filter(([model]) => model !== self));
    for (const [model, rows] of this.given) {
      this.#unlinked(model);
      for (const [at, fields] of rows.entries()) {
        const problem = danglingIn(model, fields, this.#unlinked);
        if (problem) refuse(`rows.${model.name}.${at}.${problem}`);
      }
    }
  }

  #addSeeded(table: Table): void {
    const { parent, resource } = table.model;
    const { count, maxRows, seed } = this.settings;
    const isUsers = table.model === table.model.models.users();
    let depth = 0;
    for (let above = parent?.parent; above; above = above.parent) depth++;
    const each = resource.isSingleton ? 1 : parent ? Math.min(count, PER_PARENT[depth] ?? 1) : count;
    const parents = parent
      ? this.#unlinked(parent)
          .all()
          .map((row) => ownersUnder(parent, row))
      : [{}];
    try {
      for (const owners of parents) {
        for (let made = 0; made < each && table.size < maxRows; made++) {
          const fields = isUsers && table.size === 0 ? this.#self : {};
          table.put(
            newRow(table, { fields, owners, key: resource.isSingleton && !isUsers ? table.nextId : undefined }, seed),
          );
        }
      }
    } catch (error) {
      // A key from a short enum allows fewer rows than were asked for, and a schema that nothing fits allows none.
      // Its own operations report that, and the resources that only refer to it go on working.
      const isImpossible = error instanceof FakeError && error.code === 'UNSATISFIABLE';
      if (!(error instanceof Refusal || isImpossible)) throw error;
    }
  }

  #addGiven(table: Table, rows: readonly Fields[]): void {
    const { model } = table;
    const { maxRows, seed } = this.settings;
    if (rows.length > maxRows) refuse(`rows.${model.name} has ${rows.length} rows; raise maxRows from ${maxRows}`);
    const keys = rows.map((fields) => model.key.field && asKey(valueAt(fields, model.key.field)));
    if (keys.includes(undefined)) for (const key of keys) table.reserve(key ?? 0);
    for (const [at, fields] of rows.entries()) {
      const label = `rows.${model.name}.${at}`;
      const row = newRow(table, { fields, owners: this.#ownersOf(model, fields, label) }, seed);
      if (table.rivalOf(row)) refuse(`${label} has the key ${show(row.key)}, as an earlier row does`);
      table.put(row);
    }
  }

  #ownersOf(model: Model, fields: Fields, label: string): Row['owners'] {
    const { parent } = model;
    if (!parent) return {};
    const { name, row } = parentNamedIn(model, fields, this.#unlinked);
    return row ? ownersUnder(parent, row) : refuse(`${label}.${name} must name one of the ${parent.name}`);
  }
}

function isSelfAmong(given: ReadonlyMap<Model, readonly Fields[]>, model: Model, { count }: Settings): boolean {
  const holder = model.models.holderOf(model.resource);
  const isSelf =
    holder !== model && model.resource.isSingleton && !model.parent && !model.models.wrapsUser(model.resource);
  return isSelf && !given.has(holder) && given.get(model)?.length === 1 && count > 0;
}

function refuse(problem: string): never {
  throw new FakeError('INVALID_OPTION', problem);
}
