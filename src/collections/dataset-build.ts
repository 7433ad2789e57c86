import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import type { Reference, Related } from '../plan/steps/reference.js';
import type { DrawContext } from '../plan/steps/step.js';
import { alternativesOf } from '../schema/algebra/navigate.js';
import type { Node } from '../schema/tree/tree.js';
import { isEqual } from '../values/equality.js';
import { formatPath, isIndex, pathKey } from '../values/path.js';
import { isObject, setField, valuesAt, type Fields } from '../values/records.js';
import type { Chain } from './chain.js';
import { blankAt, linksOf, orderParts } from './dataset-order.js';
import { asOutput, Items } from './items.js';
import { PartRows } from './part-rows.js';
import { save } from './save.js';

/** One build of a dataset: the rows made so far, from which references take their values. */
export class DatasetBuild {
  readonly #made = new Map<string, PartRows>();
  readonly #links: ReturnType<typeof linksOf>;
  /** The row indexes that each array of references has already used, kept separately for each attempt at an item. */
  readonly #taken = new WeakMap<object, Map<string, Set<number>>>();

  constructor(private readonly parts: ReadonlyMap<string, Chain>) {
    this.#links = linksOf(parts);
  }

  build(): Fields {
    for (const { items, count, part } of this.#open())
      for (let position = 1; position <= count; position++)
        items.make(position, (item) => {
          const row = asOutput(item);
          part.add(row, item);
          return row;
        });
    return this.#result();
  }

  /** With `saves`, each row is saved before the next is made, so that references get what the database gave back. */
  async buildAsync(saves: boolean): Promise<Fields> {
    for (const { items, count, part } of this.#open()) {
      while (part.rows.length < count) {
        const made = await items.next();
        part.add(saves ? await save(made) : made.result, made.item);
      }
    }
    return this.#result();
  }

  *#open(): Generator<{ items: Items; count: number; part: PartRows }> {
    for (const name of orderParts(this.parts)) {
      const chain = this.parts.get(name) as Chain;
      const part = new PartRows(
        this.#links.some(({ to, reference }) => to === name && chain.plan.transformsAt(reference.field)),
      );
      const related: Related = (reference, context) => this.#resolve(reference, context, name);
      this.#made.set(name, part);
      yield { items: new Items(chain, chain.stream.take(chain.count, related)), count: chain.count, part };
    }
  }

  #result(): Fields {
    const result: Fields = {};
    for (const [name, { rows }] of this.#made)
      setField(result, name, this.parts.get(name)?.isCollection ? rows : rows[0]);
    return result;
  }

  #resolve(reference: Reference, context: DrawContext, current: string): unknown {
    const { plan, path, self } = context;
    const part = this.#made.get(reference.part);
    if (!part && !this.#links.some(({ from, to }) => from === current && to === reference.part)) {
      const problem = `${reference} is in a builder that a function returned; assign that builder as the value itself`;
      throw new FakeError('INVALID_ARGUMENT', problem, { path });
    }
    const keys = part?.keysAt(reference.field);
    if (keys?.outputs.length) {
      const index = this.#pick(keys.outputs.length, context);
      const [output, input] = [keys.outputs[index], keys.inputs[index]];
      // If the referring field has a transform that would change the key, it is given the key's untransformed input
      // instead.
      return input !== undefined && changes(plan.nodesAt(path), output) ? input : output;
    }
    if (part && part.rows.length > 0) keyOfRow(part.rows[0], reference, path);
    const blank = blankAt(plan, path);
    if (blank) return blank.value;
    const isOwnRow = reference.part === current && plan === this.parts.get(current)?.plan;
    if (isOwnRow) return keyOfRow(self, reference, path);
    throw new FakeError(
      'UNSATISFIABLE',
      `${reference} has no rows to choose from; give "${reference.part}" some, or make this field nullable`,
      { path },
    );
  }

  /** Picks the index of a key. The elements of one array get different keys until all are used. */
  #pick(count: number, { random, itemKey, path }: DrawContext): number {
    let index = random.below(count);
    if (!isIndex(path.at(-1) ?? '')) return index;
    const lists = this.#taken.get(itemKey) ?? new Map<string, Set<number>>();
    const list = pathKey(path.slice(0, -1));
    const taken = lists.get(list) ?? new Set();
    this.#taken.set(itemKey, lists.set(list, taken));
    while (taken.size < count && taken.has(index)) index = (index + 1) % count;
    taken.add(index);
    return index;
  }
}

function changes(nodes: readonly Node[], key: unknown): boolean {
  const refinements = nodes.flatMap(alternativesOf).flatMap((option) => option.refinements);
  return refinements.some(({ transforms, validator }) => {
    const verdict = transforms ? validator.validate(key, []) : undefined;
    return verdict !== undefined && !(verdict.kind === 'valid' && isEqual(verdict.output, key));
  });
}

/** Reads the referenced field from a row, and throws if the row lacks it. */
function keyOfRow(row: unknown, { part, field }: Reference, path: readonly string[]): unknown {
  const [value] = valuesAt(row, field);
  if (value !== undefined) return value;
  const [owner] = valuesAt(row, field.slice(0, -1));
  const known = isObject(owner) ? Object.keys(owner) : [];
  const remedy =
    known.length > 0
      ? suggest(formatPath(field.slice(-1)), known)
      : 'assign it, or add it in onCreate and use create()';
  throw new FakeError('UNKNOWN_PATH', `no row of "${part}" has "${formatPath(field)}"; ${remedy}`, { path });
}
