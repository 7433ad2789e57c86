import type { Random } from '../../generators/random.js';
import type { Verdict } from '../../schema/validator.js';
import { pathKey, type Path } from '../../values/path.js';
import { isObject } from '../../values/records.js';
import type { ItemAddress } from './item-address.js';
import type { Step, SchemaPaths, DrawContext } from './step.js';

/** The key under which a builder exposes its `NestedBuilder`. `Symbol.for` lets another copy of the package read it. */
export const NESTED: unique symbol = Symbol.for('fluent-fake.nested');

/** A builder, as the value of a step or a rule. */
export interface NestedBuilder {
  /** An identity that is the same for all builders that share one sequence. */
  readonly stream: object;
  /** How many items one value takes: 1, or the size of a collection. */
  readonly count: number;
  readonly steps: readonly Step[];
  readonly plan: SchemaPaths;
  /** Makes one value, whose items take the sequence numbers after `skipped`. */
  make(random: Random, skipped: number, host: Host): NestedResult;
}

/** What a nested builder takes from the item that it is part of. */
export interface Host extends Pick<ItemAddress, 'streamRandom' | 'related'> {
  readonly verdicts: Map<string, Verdict> | undefined;
}

/** A builder's value, with what the item around it must know. The paths are relative to the value. */
export class NestedResult {
  constructor(
    readonly value: unknown,
    /** The required fields that the builder ignored. */
    readonly waived: readonly Path[],
    readonly instances: readonly Path[],
  ) {}
}

/** Returns `paths` plus each path of `added` with `prefix` put before it, without duplicates. */
export function joined(paths: readonly Path[], prefix: Path, added: readonly Path[]): readonly Path[] {
  if (added.length === 0) return paths;
  const all = [...paths, ...added.map((path) => [...prefix, ...path])];
  return [...new Map(all.map((path) => [pathKey(path), path])).values()];
}

export function hostOf({
  itemAddress: { streamRandom, related },
  verdicts,
}: Pick<DrawContext, 'itemAddress' | 'verdicts'>): Host {
  return { streamRandom, related, verdicts };
}

export function asNestedBuilder(value: unknown): NestedBuilder | undefined {
  return isObject(value) ? (value as { [NESTED]?: NestedBuilder })[NESTED] : undefined;
}
