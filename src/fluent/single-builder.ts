import { boundariesOf } from '../cases/boundary/boundaries.js';
import { invalidInputsOf } from '../cases/invalid/invalid.js';
import { casesOf } from '../collections/cases.js';
import { asInput, asOutput } from '../collections/items.js';
import { save } from '../collections/save.js';
import { populate } from '../plan/output/populate.js';
import { isObject } from '../values/records.js';
import { asCount, badArgument } from './arguments.js';
import { ManyBuilder } from './many-builder.js';
import { StepRecorder } from './step-recorder.js';
import type { BoundaryCase, InvalidCase } from './types/cases.js';

/** What `Fake(…)` returns. Its public type is `Builder`. */
export class SingleBuilder extends StepRecorder {
  begin(): this {
    return this;
  }

  createCollection(count: unknown): ManyBuilder {
    return new ManyBuilder({ ...this.chain, count: asCount(count), isCollection: true });
  }

  build(): unknown {
    return this.takeItems().make(1, asOutput);
  }

  buildInput(): unknown {
    return this.takeItems().make(1, asInput);
  }

  async buildAsync(): Promise<unknown> {
    return (await this.takeItems().next()).result;
  }

  async create(): Promise<unknown> {
    return save(await this.takeItems().next());
  }

  populate(existing: unknown): unknown {
    if (!isObject(existing)) throw badArgument('populate', 'an object', existing);
    this.takeItems().make(1, (item) => populate(existing, item));
    return existing;
  }

  boundaries(): BoundaryCase[] {
    return casesOf(this.chain, this.chain.stream.take(1), boundariesOf);
  }

  invalid(): InvalidCase[] {
    return casesOf(this.chain, this.chain.stream.take(1), invalidInputsOf);
  }
}
