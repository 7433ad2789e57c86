import { isObject } from '../../values/records.js';

/** The members by which the mock functions of Jest, Vitest, Bun, `node:test`, Sinon, Jasmine and our doubles are known. */
interface MockSigns {
  readonly length: number;
  readonly mock?: unknown;
  readonly _isMockFunction?: unknown;
  readonly isSinonProxy?: unknown;
  readonly calls?: { readonly all?: unknown };
  getMockImplementation?(): unknown;
}

/**
 * Whether a function that was assigned is a mock, and so is the value itself. The exception is a mock that wraps a
 * function of its own, for a field that cannot hold a function: that can only be meant as a computed value.
 */
export function isUncalledMock(callback: MockSigns, mayHoldFunction: boolean): boolean {
  const { _isMockFunction, mock, isSinonProxy } = callback;
  const isMock =
    _isMockFunction === true || isObject(mock) || isSinonProxy === true || typeof callback.calls?.all === 'function';
  if (!isMock || mayHoldFunction) return isMock;
  // A double answers to any name, so only a method of its own may be asked.
  const implementation = Object.hasOwn(callback, 'getMockImplementation') && callback.getMockImplementation?.();
  return !implementation && callback.length === 0;
}
