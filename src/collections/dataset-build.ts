import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import type { Reference, Related } from '../plan/reference.js';
import type { DrawContext } from '../plan/step.js';
import { formatPath } from '../values/path.js';
import { isObject, setField, valueAt, type Fields } from '../values/records.js';
import type { Chain } from './chain.js';
import { blankAt, orderParts } from './dataset-order.js';
import { asOutput, Items } from './items.js';
import { save } from './save.js';

/** One build of a dataset: the rows made so far, from which references take their values. */
export class DatasetBuild {
  readonly #rows = new Map<string, unknown[]>();

  constructor(private readonly parts: ReadonlyMap<string, Chain>) {}

  build(): Fields {
    for (const { items, count, rows } of this.#open())
      for (const row of items.iterate(1, count, asOutput)) rows.push(row);
    return this.#result();
  }

  /** With `saves`, each row is saved before the next is made, so that references get what the database gave back. */
  async buildAsync(saves: boolean): Promise<Fields> {
    for (const { items, count, rows } of this.#open()) {
      while (rows.length < count) {
        const made = await items.next();
        rows.push(saves ? await save(made) : made.result);
      }
    }
    return this.#result();
  }

  *#open(): Generator<{ items: Items; count: number; rows: unknown[] }> {
    for (const name of orderParts(this.parts)) {
      const chain = this.parts.get(name) as Chain;
      const rows: unknown[] = [];
      const related: Related = (reference, context) => this.#resolve(reference, context, name);
      this.#rows.set(name, rows);
      yield { items: new Items(chain, chain.stream.take(chain.count, related)), count: chain.count, rows };
    }
  }

  #result(): Fields {
    const result: Fields = {};
    for (const [name, rows] of this.#rows) setField(result, name, this.parts.get(name)?.isCollection ? rows : rows[0]);
    return result;
  }

  #resolve(reference: Reference, { random, run, path, self }: DrawContext, current: string): unknown {
    const rows = this.#rows.get(reference.part) ?? [];
    if (rows.length > 0) return fieldOf(random.pick(rows), reference, path);
    const blank = blankAt(run.plan, path);
    if (blank) return blank.value;
    const isOwnRow = reference.part === current && run.plan === this.parts.get(current)?.plan;
    if (isOwnRow) return fieldOf(self, reference, path);
    throw new FakeError(
      'UNSATISFIABLE',
      `${reference} has no rows to choose from; give "${reference.part}" some, or make this field nullable`,
      { path },
    );
  }
}

function fieldOf(row: unknown, reference: Reference, path: readonly string[]): unknown {
  const value = valueAt(row, reference.field);
  if (value !== undefined) return value;
  const owner = valueAt(row, reference.field.slice(0, -1));
  const remedy = suggest(reference.field.at(-1) ?? '', isObject(owner) ? Object.keys(owner) : []);
  throw new FakeError(
    'UNKNOWN_PATH',
    `a row of "${reference.part}" has no "${formatPath(reference.field)}"; ${remedy}`,
    { path },
  );
}
