import { entry } from '../errors/call-site.js';
import { arbitrary as arbitraryCall } from './arbitrary.js';
import type { ArbitraryFunction } from './types.js';

/**
 * A fast-check arbitrary of valid but hostile values, for a schema or a builder. Its failures shrink by the schema.
 * @example fc.assert(fc.property(arbitrary(Order), (order) => total(order) >= 0))
 */
export const arbitrary = /* @__PURE__ */ entry(arbitraryCall) as unknown as ArbitraryFunction;

export type { ArbitraryOptions } from './types.js';
