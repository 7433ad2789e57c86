import { ownCount } from '../collections/chain.js';
import { asInput, asOutput, Items } from '../collections/items.js';
import { save } from '../collections/save.js';
import { entry, rethrowAtCall, withEntries } from '../errors/call-site.js';
import { refuseExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import { LIMITS } from '../errors/limits.js';
import { asPath, asPositions, badArgument } from './arguments.js';
import { StepRecorder } from './step-recorder.js';

/** What `createCollection` returns. Its public type is `CollectionBuilder`. */
export class ManyBuilder extends StepRecorder {
  static {
    withEntries(this.prototype);
  }

  all(...args: unknown[]): this {
    refuseExtra('all', args, 0);
    return this.derive({ ...this.chain, appliesTo: undefined });
  }

  section(...args: unknown[]): this {
    refuseExtra('section', args, 2);
    const [start, end] = args;
    return this.derive({ ...this.chain, appliesTo: asPositions('section', start, end, this.chain.count) });
  }

  unique(...targets: unknown[]): this {
    if (targets.length === 0) throw badArgument('unique', 'a path or a selector', undefined);
    const paths = targets.map((target) => asPath('unique', target));
    return this.derive({ ...this.chain, uniques: [...this.chain.uniques, paths] });
  }

  build(...args: unknown[]): unknown[] {
    const count = heldAtOnce(this.chain.count);
    return this.overridden('build', args).takeItems().list(1, count, asOutput);
  }

  buildInput(...args: unknown[]): unknown[] {
    const count = heldAtOnce(this.chain.count);
    return this.overridden('buildInput', args).takeItems().list(1, count, asInput);
  }

  /** Does not advance the stream, so that several slices are parts of the same collection. */
  slice(...args: unknown[]): unknown[] {
    refuseExtra('slice', args, 2);
    const [from, to] = args;
    const { min, max } = asPositions('slice', from, to, ownCount(this.chain));
    heldAtOnce(max - min + 1);
    return Items.peeking(this.chain).list(min, max, asOutput);
  }

  async buildAsync(...args: unknown[]): Promise<unknown[]> {
    return (await this.overridden('buildAsync', args).#makeAll()).map(({ result }) => result);
  }

  /** Overrides apply to every item, whatever section is open. */
  protected override overridden(end: string, args: readonly unknown[]): this {
    return args.length > 0 && this.chain.appliesTo ? this.all().overridden(end, args) : super.overridden(end, args);
  }

  /** Makes every item before saving any, so that a failure to generate saves nothing. */
  async create(...args: unknown[]): Promise<unknown[]> {
    const saved = [];
    for (const made of await this.overridden('create', args).#makeAll()) saved.push(await save(made));
    return saved;
  }

  [Symbol.iterator](): Iterator<unknown> {
    const items = this.takeItems().iterate(1, this.chain.count, asOutput);
    return Object.assign(items, { next: entry(items.next) });
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    return this.#iterateAsync(rethrowAtCall());
  }

  async *#iterateAsync(rethrow: (error: unknown) => never): AsyncGenerator<unknown> {
    try {
      const items = this.takeItems();
      for (let left = this.chain.count; left > 0; left--) yield (await items.next()).result;
    } catch (error) {
      rethrow(error);
    }
  }

  async #makeAll(): Promise<Awaited<ReturnType<Items['next']>>[]> {
    const count = heldAtOnce(this.chain.count);
    const items = this.takeItems();
    const made = [];
    while (made.length < count) made.push(await items.next());
    return made;
  }
}

function heldAtOnce(count: number): number {
  if (count <= LIMITS.items) return count;
  throw new FakeError(
    'LIMIT_EXCEEDED',
    `${count} items are more than the ${LIMITS.items} that one array may hold; iterate the collection, or take a slice`,
  );
}
