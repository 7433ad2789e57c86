import { FakeError } from 'fluent-fake';
import { expect } from 'vitest';

/** The FakeError that `action` must throw. */
export function failureOf(action: () => unknown): FakeError {
  let thrown: unknown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  expect(thrown).toBeInstanceOf(FakeError);
  return thrown as FakeError;
}
