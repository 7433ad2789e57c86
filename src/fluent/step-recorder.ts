import { ownCount, type Chain } from '../collections/chain.js';
import { Items } from '../collections/items.js';
import { nestedBuilder } from '../collections/nested.js';
import { sectionsOf } from '../collections/sections.js';
import { Stream } from '../collections/stream.js';
import { tablesOfChain } from '../collections/tables.js';
import { TABULATE, type TableSource } from '../collections/table-source.js';
import { withEntries } from '../errors/call-site.js';
import { runCallback } from '../errors/callback.js';
import { refuseExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import { explain } from '../plan/item/explain.js';
import { NESTED, type Constructor, type NestedBuilder, type Step } from '../plan/steps/step.js';
import { clone } from '../values/clone.js';
import { asFunction, asPath, badArgument, type Callback } from './arguments.js';
import { assignmentSteps, overrideSteps } from './assignments.js';

/** The steps that single builders and collections share. Their public types are in `types/`. */
export abstract class StepRecorder {
  static {
    withEntries(this.prototype);
  }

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
    return this.#record(assignmentSteps(args, this.#chain.plan.schema));
  }

  ignore(...targets: unknown[]): this {
    return this.#record(targets.map((target): Step => ({ kind: 'ignore', path: asPath('ignore', target) })));
  }

  reverseClassAssignment(...args: unknown[]): this {
    refuseExtra('reverseClassAssignment', args, 0);
    return this.#record([{ kind: 'flipNestedObjects' }]);
  }

  asInstanceOf(...args: unknown[]): this {
    refuseExtra('asInstanceOf', args, 2);
    const [Class, classArgs] = args;
    if (typeof Class !== 'function' || !Class.prototype) throw badArgument('asInstanceOf', 'a class', Class);
    return this.#record([{ kind: 'instance', class: Class as Constructor, args: classArgs }]);
  }

  hasConstructArgs(...values: unknown[]): this {
    return this.#record([{ kind: 'arguments', values: clone(values) }]);
  }

  constructWith(...args: unknown[]): this {
    refuseExtra('constructWith', args, 1);
    const [make] = args;
    return this.#record([{ kind: 'factory', make: asFunction('constructWith', make) }]);
  }

  callMethod(method: unknown, ...args: unknown[]): this {
    if (typeof method !== 'string' && typeof method !== 'function')
      throw badArgument('callMethod', 'a name or a function', method);
    if (typeof method === 'function') refuseExtra('callMethod with a function', [method, ...args], 1);
    return this.#record([{ kind: 'call', method: method as string | Callback, args: clone(args) }]);
  }

  writeLog(...args: unknown[]): this {
    refuseExtra('writeLog', args, 1);
    const [write] = args;
    return this.#record([{ kind: 'log', write: asFunction('writeLog', write) }]);
  }

  onCreate(...args: unknown[]): this {
    refuseExtra('onCreate', args, 1);
    const [save] = args;
    return this.#record([{ kind: 'save', save: asFunction('onCreate', save) }]);
  }

  apply(...traits: unknown[]): this {
    return traits.reduce((builder: this, trait) => {
      if (trait === undefined) return builder;
      const applyTo = asFunction('apply', trait);
      const applied = runCallback(() => applyTo(builder), 'the trait');
      if (applied instanceof StepRecorder) return applied as this;
      throw new FakeError(
        'INVALID_ARGUMENT',
        'a trait must return the builder that its steps give, as in b => b.assign(…)',
      );
    }, this);
  }

  rewind(...args: unknown[]): this {
    // A test runner's hook passes its context, which is a function.
    if (typeof args[0] !== 'function') refuseExtra('rewind', args, 0);
    Stream.rewind([this.#chain.stream]);
    return this;
  }

  explain(...args: unknown[]): string {
    refuseExtra('explain', args, 0);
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

  /** This builder with the overrides that `end` was given. */
  protected overridden(end: string, args: readonly unknown[]): this {
    return args.length === 0 ? this : this.#record(overrideSteps(end, args, this.#chain.plan.schema));
  }

  /** Reserves the stream's next items for one build, so that the following build gets different ones. */
  protected takeItems(): Items {
    const chain = this.#chain;
    return new Items(chain, chain.stream.take(ownCount(chain)));
  }

  #record(added: readonly Step[]): this {
    const { plan, stream, count, per, isCollection, steps: earlier, uniques, appliesTo } = this.#chain;
    const steps = earlier.slice();
    for (const step of added) steps.push({ step, appliesTo });
    // The fields are listed because a spread is slower, and a user's loop may make a new chain for each item.
    return this.derive({ plan, stream, count, per, isCollection, steps, uniques, appliesTo });
  }
}
