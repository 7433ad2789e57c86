import { FakeError } from '../../../errors/fake-error.js';
import { clone } from '../../../values/clone.js';
import { getField, isPlainObject } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import { asKey } from '../../resources/keys.js';
import type { Model } from '../model.js';
import type { Models } from '../models.js';
import type { Row } from '../row.js';
import type { Store } from './store.js';
import { Table } from './table.js';
import type { BackendSnapshot } from '../types.js';

export function snapshotOf(store: Store): BackendSnapshot {
  const resources = [...store.tables.values()].map((table): [string, unknown] => [
    table.model.name,
    { nextId: table.nextId, emptied: [...table.emptied], rows: table.all() },
  ]);
  const { seed, count } = store.settings;
  return clone({ version: 1, seed, count, resources: Object.fromEntries(resources) });
}

/** The tables in a snapshot. Rows are not held to today's schemas, since answers adapt them to a changed document. */
export function tablesIn(snapshot: unknown, models: Models, maxRows: number): Map<Model, Table> {
  const resources = getField(snapshot, 'resources');
  if (getField(snapshot, 'version') !== 1 || !isPlainObject(resources))
    refuse(`restore takes what snapshot() gave, not ${show(snapshot)}`);
  return new Map(
    Object.entries(resources).map(([name, saved]) => {
      const model = models.named(name, 'INVALID_ARGUMENT');
      const [nextId, emptied, rows] = ['nextId', 'emptied', 'rows'].map((part) => getField(saved, part));
      if (!isId(nextId) || !Array.isArray(emptied) || !emptied.every(isId) || !Array.isArray(rows))
        refuse(`resources.${name} in the snapshot must have nextId, emptied and rows`);
      if (rows.length > maxRows) refuse(`the snapshot has ${rows.length} ${name}; raise maxRows from ${maxRows}`);
      const table = new Table(model);
      for (const [at, row] of (rows as unknown[]).entries()) {
        const label = `resources.${name}.rows.${at} in the snapshot`;
        if (!isRow(row)) refuse(`${label} must have id, key, owners, embedded and fields`);
        if (table.byId(row.id) || table.rivalOf(row)) refuse(`${label} has the id or key of an earlier row`);
        table.put(clone(row));
      }
      table.nextId = Math.max(table.nextId, nextId);
      for (const id of emptied) table.emptied.add(id);
      return [model, table];
    }),
  );
}

function isId(value: unknown): value is number {
  return Number.isSafeInteger(value);
}

function isRow(row: unknown): row is Row {
  if (!isPlainObject(row)) return false;
  const areIds = (ids: unknown): boolean => isPlainObject(ids) && Object.values(ids).every(isId);
  const { id, key, owners, embedded, fields } = row;
  return isId(id) && asKey(key) !== undefined && areIds(owners) && areIds(embedded) && isPlainObject(fields);
}

function refuse(problem: string): never {
  throw new FakeError('INVALID_ARGUMENT', problem);
}
