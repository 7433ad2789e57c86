import { boundariesOf } from '../cases/boundary/boundaries.js';
import { invalidInputsOf } from '../cases/invalid/invalid.js';
import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import type { Fields } from '../values/records.js';
import { casesOf } from './cases.js';
import { ownCount, type Chain } from './chain.js';
import { withChanges } from './changes.js';
import { columnsOf } from './columns.js';
import { DatasetBuild } from './dataset-build.js';
import { deferredOf, orderParts, type Cycles } from './dataset-order.js';
import { asOutput, Items } from './items.js';
import { partsUnder } from './reseeded.js';
import { sectionsOf } from './sections.js';
import type { Changes, RowReader, Table } from './table-source.js';

export function tablesOfChain(recorded: Chain, changes: Changes): Table[] {
  ownCount(recorded);
  const chain = withChanges(recorded, changes);
  return [{ ...tableOf(chain, undefined), read: (from, to, reader) => readChain(chain, from, to, reader) }];
}

export function tablesOfDataset(recorded: ReadonlyMap<string, Chain>, changes: Changes, own?: Cycles): Table[] {
  if (changes.count !== undefined)
    throw new FakeError('INVALID_ARGUMENT', 'each part of a dataset has its own count; set it in createCollection');
  const names = [...recorded.keys()];
  const parts = new Map(
    [...partsUnder(changes.seed, recorded)].map(([name, chain]) => [
      name,
      withChanges(chain, changesFor(name, names, changes)),
    ]),
  );
  const cycles = changes.cycles ?? own;
  const deferred = deferredOf(parts, cycles);
  let result: Fields | undefined;
  let building: Promise<Fields> | undefined;
  const built = async (): Promise<Fields> =>
    (result ??= await (building ??= new DatasetBuild(parts, cycles).buildAsync()));
  return orderParts(parts).map((name) => {
    const chain = parts.get(name) as Chain;
    return {
      ...tableOf(chain, name),
      deferred: deferred.get(name),
      get count() {
        return chain.per
          ? ((result ??= new DatasetBuild(parts, cycles).build())[name] as unknown[]).length
          : chain.count;
      },
      async prepare() {
        if (chain.per) await built();
      },
      async read(from, to, reader) {
        const part = (await built())[name];
        const rows = chain.isCollection ? (part as unknown[]) : [part];
        for (let position = from; position <= to; position++) await reader.take(rows[position - 1]);
      },
    };
  });
}

function tableOf(chain: Chain, name: string | undefined): Omit<Table, 'read'> {
  // At least one row is compiled, so that a wrong path is reported even when the count is 0.
  const filled = { ...chain, count: Math.max(chain.count, 1) };
  const sections = sectionsOf(filled);
  return {
    name,
    count: chain.count,
    isCollection: chain.isCollection,
    columns: () => columnsOf(sections.map(({ compiledChain }) => compiledChain)),
    cases: (kind) => casesOf(filled, chain.stream.peek(1), kind === 'boundaries' ? boundariesOf : invalidInputsOf),
  };
}

/**
 * Passes rows to `reader`. It generates synchronously, which is much quicker, and switches to async only if the schema
 * requires it.
 */
async function readChain(chain: Chain, from: number, to: number, reader: RowReader): Promise<void> {
  let position = chain.uniques.length > 0 ? 1 : from;
  try {
    for (const row of Items.peeking(chain).iterate(position, to, asOutput)) {
      const pause = position++ < from ? reader.pass() : reader.take(row);
      if (pause) await pause;
    }
  } catch (error) {
    if (!(error instanceof FakeError) || error.code !== 'ASYNC_REQUIRED') throw error;
    const items = Items.peeking(chain);
    for (let at = 1; at <= to; at++) {
      const { result } = await items.next();
      await (at < Math.max(position, from) ? reader.pass() : reader.take(result));
    }
  }
}

/** The changes that concern the part `name`, with paths relative to its rows. */
function changesFor(name: string, names: readonly string[], changes: Changes): Changes {
  const partOf = (path: string): string => {
    const part = names.find((known) => path.startsWith(`${known}.`));
    if (part !== undefined) return part;
    const remedy = suggest(path.split('.')[0] ?? '', names);
    throw new FakeError(
      'UNKNOWN_PATH',
      `in a dataset a path is a part, a dot and a field, unlike "${path}"; ${remedy}`,
    );
  };
  const isOwn = (...paths: readonly string[]): boolean => {
    const [part, ...others] = new Set(paths.map(partOf));
    if (others.length === 0) return part === name;
    throw new FakeError(
      'INVALID_ARGUMENT',
      `${paths.join(' and ')} are in different parts, so they cannot form one key`,
    );
  };
  const within = (path: string): string => path.slice(name.length + 1);
  return {
    ...changes,
    seed: undefined,
    warn: (line) => changes.warn?.(`${name}.${line}`),
    edits: changes.edits.filter(({ path }) => isOwn(path)).map((edit) => ({ ...edit, path: within(edit.path) })),
    uniques: changes.uniques.filter((paths) => isOwn(...paths)).map((paths) => paths.map(within)),
  };
}
