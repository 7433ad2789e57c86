import { FakeError } from '../../../errors/fake-error.js';
import { clone } from '../../../values/clone.js';
import { getField, isPlainObject } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import { asKey } from '../../resources/keys.js';
import type { Model } from '../model.js';
import type { Models } from '../models.js';
import type { Row } from '../row.js';
import type { StoredFile } from './files.js';
import type { Store } from './store.js';
import { Table } from './table.js';
import type { BackendSnapshot } from '../types.js';

/** The snapshot shares the store's rows and files. */
export function snapshotOf(store: Store): BackendSnapshot {
  const resources = [...store.tables.values()].map((table): [string, unknown] => [
    table.model.name,
    { nextId: table.nextId, emptied: [...table.emptied], rows: table.all() },
  ]);
  const { seed, count } = store.settings;
  const files = store.files.length > 0 && { files: [...store.files] };
  return { version: 1, seed, count, resources: Object.fromEntries(resources), ...files };
}

export function filesIn({ files = [] }: BackendSnapshot): StoredFile[] {
  const isText = (file: unknown, part: string): boolean => typeof getField(file, part) === 'string';
  const isFile = (file: unknown): file is StoredFile =>
    ['name', 'type', 'data'].every((part) => isText(file, part)) && !/[^\w+/=]/.test(String(getField(file, 'data')));
  if (!Array.isArray(files) || !files.every(isFile))
    refuse('each of the files in the snapshot must have a name, a type and data in Base64');
  return clone(files);
}

/** The tables in a snapshot. Rows are not held to today's schemas, since answers adapt them to a changed document. */
export function tablesIn(snapshot: unknown, models: Models, maxRows: number): Map<Model, Table> {
  const resources = getField(snapshot, 'resources');
  if (getField(snapshot, 'version') !== 1 || !isPlainObject(resources))
    refuse(`restore takes what snapshot() gave, not ${show(snapshot)}`);
  const nameOf = (saved: string): string => models.all().find(({ resource }) => resource.path === saved)?.name ?? saved;
  return new Map(
    // A resource that once shared its name with a path above it was saved under its own path, and that entry wins.
    Object.entries(resources)
      .sort(([one], [other]) => Number(one.startsWith('/')) - Number(other.startsWith('/')))
      .map(([name, saved]) => {
        const model = models.named(name, 'INVALID_ARGUMENT');
        const [nextId, emptied, rows] = ['nextId', 'emptied', 'rows'].map((part) => getField(saved, part));
        if (!isId(nextId) || !Array.isArray(emptied) || !emptied.every(isId) || !Array.isArray(rows))
          refuse(`resources.${name} in the snapshot must have nextId, emptied and rows`);
        if (rows.length > maxRows) refuse(`the snapshot has ${rows.length} ${name}; raise maxRows from ${maxRows}`);
        const table = new Table(model);
        for (const [at, row] of (rows as unknown[]).entries()) {
          const label = `resources.${name}.rows.${at} in the snapshot`;
          if (!isRow(row)) refuse(`${label} must have id, key, owners, embedded and fields`);
          const owners = Object.entries(row.owners).map(([owner, id]) => [nameOf(owner), id]);
          if (table.byId(row.id) || table.rivalOf(row)) refuse(`${label} has the id or key of an earlier row`);
          table.put(clone({ ...row, owners: Object.fromEntries(owners) }));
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
  const { id, key, owners, embedded, fields, marks = {}, stamp = 0 } = row;
  if (!isId(stamp)) return false;
  if (!isPlainObject(marks) || !Object.values(marks).every(Array.isArray)) return false;
  return isId(id) && asKey(key) !== undefined && areIds(owners) && areIds(embedded) && isPlainObject(fields);
}

function refuse(problem: string): never {
  throw new FakeError('INVALID_ARGUMENT', problem);
}
