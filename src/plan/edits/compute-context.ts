import type { Faker } from '@faker-js/faker';
import type { Random } from '../../generators/random.js';
import { SeededFaker } from '../../generators/seeded-faker.js';
import type { Run } from '../core/run.js';
import type { RowContext } from '../steps/reference.js';
import type { ComputeContext } from '../steps/step.js';

/** What the function given to `assign` receives. Every member is its own, so that a spread keeps them all. */
export class CallbackContext implements ComputeContext {
  // All contexts share one getter, since a new getter for each would make each a slow kind of object.
  static readonly #FAKER: PropertyDescriptor = {
    enumerable: true,
    configurable: true,
    get(this: CallbackContext): Faker {
      const { plan, cache } = this.#run;
      // An async function may draw after an await, when other values have used the plan's faker.
      this.#faker ??= cache.isAsync ? new SeededFaker(plan.settings.locales, plan.settings.now) : plan.faker;
      return this.#faker.drawingFrom(this.#random);
    },
  };

  readonly sequence: number;
  readonly position: number;
  declare readonly faker: Faker;
  readonly #run: Run;
  readonly #random: Random;
  #faker: SeededFaker | undefined;

  constructor(
    run: Run,
    random: Random,
    readonly self: unknown,
    readonly rowOf: RowContext['rowOf'],
  ) {
    this.sequence = run.itemAddress.sequence;
    this.position = run.itemAddress.position;
    this.#run = run;
    this.#random = random;
    Object.defineProperty(this, 'faker', CallbackContext.#FAKER);
  }
}
