import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { Picked, type Reference } from '../plan/steps/reference.js';
import type { DrawContext, SchemaPaths } from '../plan/steps/step.js';
import { alternativesOf } from '../schema/algebra/navigate.js';
import type { Node } from '../schema/tree/tree.js';
import { isEqual } from '../values/equality.js';
import { formatPath, isIndex, pathKey } from '../values/path.js';
import { isObject, valuesAt } from '../values/records.js';
import type { Chain } from './chain.js';
import { blankAt, type PartLink } from './dataset-order.js';
import type { PartRows } from './part-rows.js';
import { pickAnother, pickIndex, poolOf, whereTest } from './pick-key.js';

/** Gives the references of one part their values, from the rows made so far. */
export class References {
  /** The key indexes that each array of references has already used, kept separately for each attempt at an item. */
  readonly #taken = new WeakMap<object, Map<string, Set<number>>>();

  constructor(
    private readonly name: string,
    private readonly chain: Chain,
    private readonly made: ReadonlyMap<string, PartRows>,
    private readonly links: readonly PartLink[],
  ) {}

  /** `parent` is the index of the row that `per` made this one for. */
  resolve(reference: Reference, context: DrawContext, parent: number | undefined): Picked {
    const { plan, path, self } = context;
    const part = this.made.get(reference.part);
    if (!part && !this.links.some(({ from, to }) => from === this.name && to === reference.part)) {
      const problem = `${reference} is in a builder that a function returned; assign that builder as the value itself`;
      throw new FakeError('INVALID_ARGUMENT', problem, { path });
    }
    const isParent = reference.part === this.chain.per?.part && !reference.isLimited;
    const picked = part && this.#pick(reference, context, part, isParent ? parent : undefined);
    if (picked) return picked;
    if (part?.rows.length && part.keysAt(reference.field).outputs.length === 0) keyOfRow(part.rows[0], reference, path);
    const blank = blankAt(plan, path);
    if (blank) return new Picked(reference, blank.value);
    const isOwnRow = reference.part === this.name && plan === this.chain.plan;
    if (isOwnRow && (!reference.where || reference.where(self, context)))
      return new Picked(reference, keyOfRow(self, reference, path), self);
    const problem = !part?.rows.length
      ? `has no rows to choose from; give "${reference.part}" some`
      : reference.isLimited
        ? `has no row that passes its "${reference.where ? 'where' : 'same'}"; see that "${reference.part}" has one, as per(…) can`
        : `finds no key in ${isParent ? "this row's parent" : 'any row'}; assign one there`;
    throw new FakeError('UNSATISFIABLE', `${reference} ${problem}, or make this field nullable`, { path });
  }

  #pick(reference: Reference, context: DrawContext, part: PartRows, parent: number | undefined): Picked | undefined {
    const { plan, path, random } = context;
    const keys = part.keysAt(reference.field);
    const first = parent === undefined ? 0 : (keys.starts[parent] as number);
    const pool =
      parent === undefined
        ? poolOf(reference, part, context)
        : { first, length: (keys.starts[parent + 1] ?? keys.outputs.length) - first };
    const test = whereTest(reference, part, context, path);
    const index = isIndex(path.at(-1) ?? '')
      ? pickAnother(pool, random, this.#takenInList(context), test)
      : pickIndex(pool, random, test);
    if (index === undefined) return undefined;
    const owner = keys.owners[index] as number;
    const key = keyAsInput(keys.outputs[index], keys.inputs[index], plan, path);
    return new Picked(reference, key, part.rows[owner], part.createdAt(owner));
  }

  #takenInList({ itemKey, path }: DrawContext): Set<number> {
    const lists = this.#taken.get(itemKey) ?? new Map<string, Set<number>>();
    const list = pathKey(path.slice(0, -1));
    const taken = lists.get(list) ?? new Set();
    this.#taken.set(itemKey, lists.set(list, taken));
    return taken;
  }
}

/** If the referring field has a transform that would change the key, it is given the key's untransformed input. */
export function keyAsInput(output: unknown, input: unknown, plan: SchemaPaths, path: readonly string[]): unknown {
  return input !== undefined && changes(plan.nodesAt(path), output) ? input : output;
}

function changes(nodes: readonly Node[], key: unknown): boolean {
  const refinements = nodes.flatMap(alternativesOf).flatMap((option) => option.refinements);
  return refinements.some(({ transforms, validator }) => {
    const verdict = transforms ? validator.validate(key, []) : undefined;
    return verdict !== undefined && !(verdict.kind === 'valid' && isEqual(verdict.output, key));
  });
}

/** Reads the referenced field from a row, and throws if the row lacks it. */
export function keyOfRow(row: unknown, { part, field }: Reference, path: readonly string[]): unknown {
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
