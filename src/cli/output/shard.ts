import { badValue, type Arguments } from '../arguments.js';
import { UsageError } from '../failures.js';

/** Part `index` of `total`, from 1. The whole is 1 of 1. */
export interface Shard {
  readonly index: number;
  readonly total: number;
}

export function shardIn(args: Arguments): Shard {
  const text = args.text('shard') ?? '1/1';
  const [index = 0, total = 0] = /^(\d{1,15})\/(\d{1,15})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > total) throw badValue('shard', 'a part from 1 and the number of parts, as in 3/8', text);
  if (total > 1 && !args.has('seed') && !process.env.FAKE_SEED)
    throw new UsageError('--shard needs --seed, the same for each part, or they would be parts of different wholes');
  return { index, total };
}

/**
 * The shard's rows, from index `start` up to but excluding `end`. Rounding up gives the first row to the first shard.
 */
export function rowsOf({ index, total }: Shard, count: number): { readonly start: number; readonly end: number } {
  const edge = (parts: number): number => Number((BigInt(count) * BigInt(parts) + BigInt(total - 1)) / BigInt(total));
  return { start: edge(index - 1), end: edge(index) };
}
