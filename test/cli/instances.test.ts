import { expect, it } from 'vitest';
import { toJson } from '../../src/cli/formats/json-value.js';
import { failureOf } from '../support/failure.js';

class Money {
  #cents = 250;
  get cents() {
    return this.#cents;
  }
}

it('writes private state through its getters, inherited ones too', () => {
  expect(toJson({ price: new (class extends Money {})() })).toBe('{"price":{"cents":250}}');
});

it('refuses an instance that shows nothing', () => {
  expect(failureOf(() => toJson({ problem: new Error('lost') }))).toMatchObject({
    code: 'INVALID_RESULT',
    path: 'problem',
  });
});
