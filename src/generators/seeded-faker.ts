import type { Faker, LocaleDefinition } from '@faker-js/faker';
import { faker as english } from '@faker-js/faker/locale/en';
import { Random } from './random.js';

/** A Faker of our own, which draws from whichever `Random` it was last given. */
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

  /** Runs `action`, which may use this Faker too, without disturbing a caller that is holding it. */
  aside<T>(action: () => T): T {
    const held = this.source;
    try {
      return action();
    } finally {
      this.source = held;
    }
  }

  #create(): Faker {
    // The package's root, which exports the class, loads every locale.
    const FakerClass = english.constructor as typeof Faker;
    const locale = this.locales.length > 0 ? [...this.locales, english.rawDefinitions] : english.rawDefinitions;
    const faker = new FakerClass({ locale, randomizer: { next: () => this.source.fraction(), seed: () => undefined } });
    faker.setDefaultRefDate(this.now);
    return faker;
  }
}
