import { boundariesOf } from '../cases/boundaries.js';
import { invalidInputsOf } from '../cases/invalid.js';
import { asInput, asOutput } from '../collections/items.js';
import { save } from '../collections/save.js';
import { sectionsOf, type Section } from '../collections/sections.js';
import { populate } from '../plan/populate.js';
import type { Recipe } from '../plan/recipe.js';
import type { Place } from '../plan/run.js';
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
    return this.#cases(boundariesOf);
  }

  invalid(): InvalidCase[] {
    return this.#cases(invalidInputsOf);
  }

  #cases<Case>(list: (recipe: Recipe, place: Place) => Case[]): Case[] {
    const origin = this.chain.stream.take(1);
    try {
      return list((sectionsOf(this.chain)[0] as Section).recipe, origin.placeOf(1));
    } catch (error) {
      throw origin.explain(error, 1);
    }
  }
}
