import { FakeError } from '../../errors/fake-error.js';
import { rethrowBug, unlessRefused } from '../../errors/bugs.js';
import { Fake } from '../../fluent/fake.js';
import type { SingleBuilder } from '../../fluent/single-builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { replayNote } from '../../generators/run-seed.js';
import type { Seed } from '../../generators/seed.js';
import { demandOf, type Member } from '../../schema/zod/contract.js';
import { getField, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import { withContractErrors } from './nested-functions.js';

/**
 * Generates a contract's default answers. Each method has its own stream, so calling one does not change another's
 * answers.
 */
export class FakeAnswers {
  readonly #streams = new Map<string, SingleBuilder>();
  readonly #data = new Map<string, unknown>();

  constructor(
    private readonly contract: object,
    private readonly members: ReadonlyMap<string, Member>,
    private readonly options: FakeOptions & { readonly seed: Seed },
  ) {}

  next(name: string): unknown {
    const member = this.members.get(name) as Member;
    try {
      if (member.kind === 'data') return this.#field(name);
      if (demandOf(member.result) !== 'value') return undefined;
      const stream = this.#streams.get(name) ?? this.#open(member.result as object, `${this.options.seed}/${name}`);
      this.#streams.set(name, stream);
      if (!member.isAsync) return withContractErrors(stream.build(), name);
      return stream.buildAsync().then(
        (answer) => withContractErrors(answer, name),
        (error: unknown) => Promise.reject(this.#explain(error, name)),
      );
    } catch (error) {
      throw this.#explain(error, name);
    }
  }

  rewind(): void {
    this.#streams.clear();
    this.#data.clear();
  }

  /**
   * All data fields are generated together, so that they agree. One that cannot be generated is left out, and throws
   * only when read.
   */
  #field(name: string): unknown {
    if (this.#data.has(name)) return this.#data.get(name);
    const fields = [...this.members].flatMap(([key, { kind }]) => (kind === 'data' ? key : []));
    try {
      this.#makeFields(fields);
    } catch (error) {
      rethrowBug(error);
      this.#makeAlone(name);
      this.#makeFields(fields.filter((key) => this.#canMake(key)));
    }
    return this.#data.get(name);
  }

  #canMake(name: string): boolean {
    return unlessRefused(() => this.#makeAlone(name)).length > 0;
  }

  #makeAlone(name: string): void {
    this.#open((this.members.get(name) as Member & { kind: 'data' }).schema, this.options.seed).build();
  }

  #makeFields(names: readonly string[]): void {
    const others = [...this.members.keys()].filter((key) => !names.includes(key));
    const builder = this.#open(this.contract, this.options.seed);
    const made = builder.ignore(...others.map((key) => (contract: Fields) => contract[key])).build();
    for (const name of names)
      if (!this.#data.has(name)) this.#data.set(name, withContractErrors(getField(made, name), name));
  }

  #open(schema: object, seed: Seed): SingleBuilder {
    return Fake(schema, { ...this.options, seed }) as unknown as SingleBuilder;
  }

  /**
   * Rewords a generation error to quote the double's seed. The user cannot pass the derived seed of the method's
   * stream.
   */
  #explain(cause: unknown, name: string): unknown {
    if (!(cause instanceof FakeError)) return cause;
    const { seed } = this.options;
    const reason = cause.message.replace(/ \[seed .*\]$/, '').replace(/; end the chain with .*/, '');
    const problem = `no answer can be generated, so set one up (${reason}) [seed ${show(seed)}${replayNote(seed)}]`;
    return Object.assign(new FakeError(cause.code, problem, { path: [name], cause }), { seed });
  }
}
