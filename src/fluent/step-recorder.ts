import type { Chain } from '../collections/chain.js';
import { Items } from '../collections/items.js';
import { nestedBuilder } from '../collections/nested.js';
import { sectionsOf } from '../collections/sections.js';
import { tablesOfChain } from '../collections/tables.js';
import { TABULATE, type TableSource } from '../collections/table-source.js';
import { runCallback } from '../errors/callback.js';
import { FakeError } from '../errors/fake-error.js';
import { explain } from '../plan/item/explain.js';
import { NESTED, type NestedBuilder } from '../plan/steps/nested-builder.js';
import type { Constructor, Step } from '../plan/steps/step.js';
import { clone } from '../values/clone.js';
import { asFunction, asPath, badArgument, type Callback } from './arguments.js';
import { assignmentSteps } from './assignments.js';

/** The steps that single builders and collections share. Their public types are in `types/`. */
export abstract class StepRecorder {
  readonly #chain: Chain;

  constructor(chain: Chain) {
    this.#chain = chain;
  }

  static chainOf(value: unknown): Chain | undefined {
    return value instanceof StepRecorder ? value.#chain : undefined;
  }

  get seed(): number | string {
    return this.#chain.stream.seed;
  }

  get [NESTED](): NestedBuilder {
    return nestedBuilder(this.#chain);
  }

  get [TABULATE](): TableSource {
    return (changes) => tablesOfChain(this.#chain, changes);
  }

  assign(...args: unknown[]): this {
    return this.#record(...assignmentSteps(args));
  }

  ignore(...targets: unknown[]): this {
    return this.#record(...targets.map((target): Step => ({ kind: 'ignore', path: asPath('ignore', target) })));
  }

  reverseClassAssignment(): this {
    return this.#record({ kind: 'flipNestedObjects' });
  }

  asInstanceOf(Class: unknown, args?: unknown): this {
    if (typeof Class !== 'function' || !Class.prototype) throw badArgument('asInstanceOf', 'a class', Class);
    return this.#record({ kind: 'instance', class: Class as Constructor, args });
  }

  hasConstructArgs(...values: unknown[]): this {
    return this.#record({ kind: 'arguments', values: clone(values) });
  }

  constructWith(make: unknown): this {
    return this.#record({ kind: 'factory', make: asFunction('constructWith', make) });
  }

  callMethod(method: unknown, ...args: unknown[]): this {
    if (typeof method !== 'string' && typeof method !== 'function')
      throw badArgument('callMethod', 'a name or a function', method);
    return this.#record({ kind: 'call', method: method as string | Callback, args: clone(args) });
  }

  writeLog(write: unknown): this {
    return this.#record({ kind: 'log', write: asFunction('writeLog', write) });
  }

  onCreate(save: unknown): this {
    return this.#record({ kind: 'save', save: asFunction('onCreate', save) });
  }

  apply(...traits: unknown[]): this {
    return traits.reduce((builder: this, trait) => {
      const applyTo = asFunction('apply', trait);
      const applied = runCallback(() => applyTo(builder), 'the trait');
      if (applied instanceof StepRecorder) return applied as this;
      throw new FakeError(
        'INVALID_ARGUMENT',
        'a trait must return the builder that its steps give, as in b => b.assign(…)',
      );
    }, this);
  }

  rewind(): this {
    this.#chain.stream.rewind();
    return this;
  }

  explain(): string {
    const { stream } = this.#chain;
    try {
      const sections = sectionsOf(this.#chain);
      return sections
        .map(
          ({ min, max, compiledChain }) =>
            (sections.length > 1 ? `positions ${min} to ${max}\n` : '') + explain(compiledChain),
        )
        .join('\n\n');
    } catch (error) {
      throw stream.explain(error);
    }
  }

  protected get chain(): Chain {
    return this.#chain;
  }

  protected derive(chain: Chain): this {
    return new (this.constructor as new (chain: Chain) => this)(chain);
  }

  /** Reserves the stream's next items for one build, so that the following build gets different ones. */
  protected takeItems(): Items {
    const chain = this.#chain;
    return new Items(chain, chain.stream.take(chain.count));
  }

  #record(...added: Step[]): this {
    const { plan, stream, count, isCollection, steps: earlier, uniques, appliesTo } = this.#chain;
    const steps = earlier.slice();
    for (const step of added) steps.push({ step, appliesTo });
    // The fields are listed because a spread is slower, and a user's loop may make a new chain for each item.
    return this.derive({ plan, stream, count, isCollection, steps, uniques, appliesTo });
  }
}
