import type { Faker } from '@faker-js/faker';

/** A value of unknown type that can still be read into, and cast to a string, number, boolean or array. */
type UntypedValue = UntypedFields & (string | number | boolean | never[]);

interface UntypedFields {
  readonly [key: string]: UntypedValue;
}

/**
 * What a computed value can read.
 * @example Fake(User).assign('email', ({ self, sequence }) => `${self.name}${sequence}@example.com`)
 */
export interface Context<Input = unknown> {
  /** The item's number in its stream, from 1. */
  readonly sequence: number;
  /** The item's place in its collection, from 1. */
  readonly position: number;
  /** The item being made. Reading a field generates that field first; a cycle is an error. */
  readonly self: unknown extends Input ? UntypedFields : Input;
  /** Seeded for this item and path. */
  readonly faker: Faker;
}
