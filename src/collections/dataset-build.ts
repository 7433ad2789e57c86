import { FakeError } from '../errors/fake-error.js';
import { LIMITS } from '../errors/limits.js';
import type { Item } from '../plan/item/item.js';
import type { Related } from '../plan/steps/reference.js';
import { setField, type Fields } from '../values/records.js';
import type { Chain } from './chain.js';
import { deferredOf, linksOf, orderParts, type Cycles, type PartLink } from './dataset-order.js';
import { DeferredKeys } from './deferred-keys.js';
import { asOutput, Items } from './items.js';
import { PartRows } from './part-rows.js';
import { References } from './references.js';
import { saveBatch, saveChanges, type Saving } from './save.js';
import type { ItemSource } from './stream.js';

interface OpenPart {
  readonly name: string;
  readonly items: Items;
  readonly count: number;
  readonly add: (row: unknown, item: Item) => void;
}

const CHILDREN = 0xc417d;

/** One build of a dataset: the rows made so far, from which references take their values. */
export class DatasetBuild {
  readonly #made = new Map<string, PartRows>();
  readonly #links: readonly PartLink[];
  readonly #deferred: DeferredKeys | undefined;

  constructor(
    private readonly parts: ReadonlyMap<string, Chain>,
    cycles?: Cycles,
    /** Sees each row before any other can refer to it. */
    private readonly onRow?: (part: string, row: unknown) => void,
  ) {
    this.#links = linksOf(parts);
    if (deferredOf(parts, cycles).size > 0) this.#deferred = new DeferredKeys(parts, this.#made);
  }

  build(): Fields {
    for (const { items, count, add } of this.#open())
      for (let position = 1; position <= count; position++)
        items.make(position, (item) => {
          const row = asOutput(item);
          add(row, item);
          return row;
        });
    Array.from(this.#deferred?.fill() ?? []);
    return this.#result();
  }

  /** With `saving`, references get only rows that are saved, and so what the database gave back. */
  async buildAsync(saving?: Saving): Promise<Fields> {
    if (saving && this.#deferred && !saving.update) {
      const problem = 'keys in a cycle are filled in after their rows are saved';
      throw new FakeError(
        'INVALID_OPTION',
        `${problem}; store them with create({ update: (part, row, changes) => … })`,
      );
    }
    for (const { name, items, count, add } of this.#open()) {
      const refersToItself = this.#links.some(({ from, to }) => from === name && to === name);
      for (let done = 0; done < count;) {
        // Rows can refer only to earlier batches, so those of a tree start small and double.
        const size = Math.min(saving?.batchSize ?? 1, count - done, refersToItself ? done + 1 : Infinity);
        const batch = [];
        while (batch.length < size) batch.push(await items.next());
        const rows = saving ? await saveBatch(name, batch, saving) : batch.map(({ result }) => result);
        batch.forEach(({ item }, at) => add(rows[at], item));
        done += size;
      }
    }
    for (const filled of this.#deferred?.fill() ?? []) if (saving) await saveChanges(filled, saving);
    return this.#result();
  }

  *#open(): Generator<OpenPart> {
    for (const name of orderParts(this.parts)) {
      const recorded = this.parts.get(name) as Chain;
      const parents = this.#parentsOf(name, recorded);
      const chain = parents ? { ...recorded, count: parents.length } : recorded;
      const part = new PartRows(
        this.#links.some(({ to, reference }) => to === name && reference && chain.plan.transformsAt(reference.field)),
      );
      this.#made.set(name, part);
      const add = (row: unknown, item: Item): void => {
        this.onRow?.(name, row);
        part.add(row, item);
        this.#deferred?.note(name, row, item);
      };
      yield { name, items: new Items(chain, this.#sourceOf(name, chain, parents)), count: chain.count, add };
    }
  }

  /** For a collection made with `per`, the index of each row's parent. */
  #parentsOf(name: string, { per, stream, steps }: Chain): number[] | undefined {
    if (!per) return undefined;
    const random = stream.peek(1).addressOf(1).random.at(CHILDREN);
    const parents: number[] = [];
    for (const [index, parent] of (this.#made.get(per.part) as PartRows).rows.entries()) {
      const count = per.countOf(parent, random.at(index));
      if (parents.length + count > LIMITS.items)
        throw new FakeError('LIMIT_EXCEEDED', `${per} gives "${name}" over ${LIMITS.items} rows; ask for fewer`);
      for (let child = 0; child < count; child++) parents.push(index);
    }
    const missed = steps.find(({ appliesTo }) => appliesTo && appliesTo.min > parents.length)?.appliesTo;
    if (!missed) return parents;
    const problem = `section(${missed.min}, ${missed.max}) starts after the ${parents.length} rows that ${per} gave "${name}"`;
    throw new FakeError('INVALID_ARGUMENT', `${problem}; start it earlier, or ask for more rows`);
  }

  #sourceOf(name: string, chain: Chain, parents: readonly number[] | undefined): ItemSource {
    const references = new References(name, chain, this.#made, this.#links);
    const source = chain.stream.take(chain.count, (reference, context) =>
      references.resolve(reference, context, undefined),
    );
    const parentRows = chain.per && this.#made.get(chain.per.part);
    if (!parents || !parentRows) return source;
    return {
      explain: (error, position) => source.explain(error, position),
      addressOf(position) {
        const { sequence, streamRandom, random, records } = source.addressOf(position);
        const parent = parents[position - 1];
        const related: Related = (reference, context) => references.resolve(reference, context, parent);
        const notBefore = parent === undefined ? undefined : parentRows.createdAt(parent);
        return { sequence, position, streamRandom, random, records, related, notBefore };
      },
    };
  }

  #result(): Fields {
    const result: Fields = {};
    for (const [name, { rows }] of this.#made)
      setField(result, name, this.parts.get(name)?.isCollection ? rows : rows[0]);
    return result;
  }
}
