import { Arbitrary, Stream, Value, type Random as FastCheckRandom } from 'fast-check';
import { drawSample, ordinarySample } from '../arbitrary/draw-sample.js';
import { unlessUnlucky, type Sample } from '../arbitrary/sample.js';
import { sampleLike } from '../arbitrary/sample-like.js';
import { Shrinking } from '../arbitrary/shrinking.js';
import { asInput, type ResultOfItem } from '../collections/items.js';
import { tooDeep } from '../collections/stream.js';
import { FakeError, isStackOverflow } from '../errors/fake-error.js';
import { Random } from '../generators/random.js';
import type { CompiledChain } from '../plan/item/compiled-chain.js';

/** A constructor or a method may refuse a hostile item. After this many, an ordinary one is taken. */
const ATTEMPTS = 4;

/** How a value shrinks. Few values fail, so a drawn one is drawn again when needed, and not copied. */
type Context = () => Shrinking;

/** Gives fast-check the items of a chain. */
export class SchemaArbitrary extends Arbitrary<unknown> {
  readonly #compiledChain: CompiledChain;
  readonly #resultOf: ResultOfItem;

  constructor(compiledChain: CompiledChain, resultOf: ResultOfItem) {
    super();
    this.#compiledChain = compiledChain;
    this.#resultOf = resultOf;
  }

  generate(source: FastCheckRandom): Value<unknown> {
    const random = new Random(source.nextInt(), source.nextInt());
    try {
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const draw = (): Sample => drawSample(this.#compiledChain, random.at(attempt));
        const sample = draw();
        const value = unlessUnlucky(() => this.#valueOf(sample, () => new Shrinking(draw())));
        if (value) return value;
      }
      const drawOrdinary = (): Sample => ordinarySample(this.#compiledChain, random.unused());
      return this.#valueOf(drawOrdinary(), () => new Shrinking(drawOrdinary()));
    } catch (error) {
      throw explained(error);
    }
  }

  canShrinkWithoutContext(value: unknown): value is unknown {
    return sampleLike(value, this.#compiledChain, this.#resultOf === asInput) !== undefined;
  }

  shrink(value: unknown, context: unknown): Stream<Value<unknown>> {
    if (typeof context === 'function') return new Stream(this.#simpler((context as Context)()));
    const sample = sampleLike(value, this.#compiledChain, this.#resultOf === asInput);
    return sample ? new Stream(this.#simpler(new Shrinking(sample))) : Stream.nil();
  }

  *#simpler(shrinking: Shrinking): Generator<Value<unknown>> {
    for (const [simpler, onwards] of shrinking.simpler()) {
      const value = unlessUnlucky(() => this.#valueOf(simpler, () => onwards));
      if (value) yield value;
    }
  }

  #valueOf({ item }: Sample, context: Context): Value<unknown> {
    return new Value(this.#resultOf(item), context);
  }
}

function explained(error: unknown): unknown {
  if (isStackOverflow(error)) return tooDeep(error);
  if (!(error instanceof FakeError) || error.code !== 'ASYNC_REQUIRED') return error;
  const problem = 'fast-check generates synchronously, but the schema or a step is async; use it without that part';
  return new FakeError('ASYNC_REQUIRED', problem, { cause: error });
}
