import { boundariesOf } from '../cases/boundary/boundaries.js';
import { invalidInputsOf } from '../cases/invalid/invalid.js';
import { casesOf } from '../collections/cases.js';
import { asInput, asOutput } from '../collections/items.js';
import { Per } from '../collections/per.js';
import { save } from '../collections/save.js';
import { withEntries } from '../errors/call-site.js';
import { isListCallback, refuseExtra } from '../errors/extra-arguments.js';
import { LIMITS } from '../errors/limits.js';
import { populate } from '../plan/output/populate.js';
import { isObject } from '../values/records.js';
import { asCount, badArgument } from './arguments.js';
import { ManyBuilder } from './many-builder.js';
import { StepRecorder } from './step-recorder.js';
import type { BoundaryCase, InvalidCase } from './types/cases.js';

/** What `Fake(…)` returns. Its public type is `Builder`. */
export class SingleBuilder extends StepRecorder {
  static {
    withEntries(this.prototype);
  }

  begin(...args: unknown[]): this {
    refuseExtra('begin', args, 0);
    return this;
  }

  createCollection(...args: unknown[]): ManyBuilder {
    refuseExtra('createCollection', args, 2);
    const per = args[0] instanceof Per ? args[0] : undefined;
    const count = per ? LIMITS.items : asCount(args[0]);
    const { chain } = this.overridden('createCollection', isListCallback(args) ? [] : args.slice(1));
    const { plan, stream, steps, uniques, appliesTo } = chain;
    return new ManyBuilder({ plan, stream, count, per, isCollection: true, steps, uniques, appliesTo });
  }

  build(...args: unknown[]): unknown {
    return this.overridden('build', args).takeItems().make(1, asOutput);
  }

  buildInput(...args: unknown[]): unknown {
    return this.overridden('buildInput', args).takeItems().make(1, asInput);
  }

  async buildAsync(...args: unknown[]): Promise<unknown> {
    return (await this.overridden('buildAsync', args).takeItems().next()).result;
  }

  async create(...args: unknown[]): Promise<unknown> {
    return save(await this.overridden('create', args).takeItems().next());
  }

  populate(...args: unknown[]): unknown {
    refuseExtra('populate', args, 1);
    const [existing] = args;
    if (!isObject(existing)) throw badArgument('populate', 'an object', existing);
    const steps = this.chain.steps.map((ranged) =>
      ranged.step.kind === 'ignore' ? { ...ranged, step: { ...ranged.step, keptIn: existing } } : ranged,
    );
    this.derive({ ...this.chain, steps })
      .takeItems()
      .make(1, (item) => populate(existing, item));
    return existing;
  }

  boundaries(...args: unknown[]): BoundaryCase[] {
    refuseExtra('boundaries', args, 0);
    return casesOf(this.chain, this.chain.stream.take(1), boundariesOf);
  }

  invalid(...args: unknown[]): InvalidCase[] {
    refuseExtra('invalid', args, 0);
    return casesOf(this.chain, this.chain.stream.take(1), invalidInputsOf);
  }
}
