// In the bundles, scripts/build/lazy-faker.mjs replaces this file with one that reads each word list on first use.
import type { Faker, LocaleDefinition } from '@faker-js/faker';
import { faker } from '@faker-js/faker/locale/en';

/** The class is taken from an instance, because importing it from the package's root would load every locale. */
export const FakerClass = faker.constructor as typeof Faker;

export const ENGLISH: LocaleDefinition = faker.rawDefinitions;
