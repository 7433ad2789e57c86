import { refuseExtra } from '../errors/extra-arguments.js';
import { RawValue, type Raw } from '../plan/steps/raw.js';

/**
 * Puts a value into the result as it is: it is not called, merged, copied, transformed or validated. The rest of the
 * item is still validated.
 * @example users.build({ logger: raw(logger), email: raw('nobody') })
 */
export function raw<Value>(value: Value, ...extra: []): Raw<Value> {
  refuseExtra('raw', [value, ...extra], 1);
  return new RawValue(value) as unknown as Raw<Value>;
}
