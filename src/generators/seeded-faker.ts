import type { Faker, LocaleDefinition } from '@faker-js/faker';
import { ENGLISH, FakerClass } from './english-faker.js';
import { Random } from './random.js';

/** A private Faker instance that takes its randomness from the `Random` most recently passed to `drawingFrom`. */
export class SeededFaker {
  source = new Random(0, 0);
  #faker: Faker | undefined;

  constructor(
    private readonly locales: readonly LocaleDefinition[],
    private readonly now: number,
  ) {}

  drawingFrom(random: Random): Faker {
    this.source = random;
    return (this.#faker ??= this.#create());
  }

  /**
   * Runs `action` and then restores the current `Random`, so that a nested use of this Faker does not affect the outer
   * one.
   */
  aside<T>(action: () => T): T {
    const held = this.source;
    try {
      return action();
    } finally {
      this.source = held;
    }
  }

  #create(): Faker {
    const locale = this.locales.length > 0 ? [...this.locales, ENGLISH] : ENGLISH;
    const faker = new FakerClass({ locale, randomizer: { next: () => this.source.fraction(), seed: () => undefined } });
    faker.setDefaultRefDate(this.now);
    return faker;
  }
}
