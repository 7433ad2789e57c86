import { isPlainObject } from '../../values/records.js';

/** Whether JSON can hold the value as it is. A schema written in JavaScript or YAML may hold others. */
export function isJson(value: unknown, ancestors: readonly unknown[] = []): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value === 'number') return Number.isFinite(value);
  const parts = Array.isArray(value) ? Array.from(value) : isPlainObject(value) && Object.values(value);
  if (!parts || ancestors.includes(value)) return false;
  const lineage = [...ancestors, value];
  return parts.every((part) => isJson(part, lineage));
}

/**
 * Reads a boolean or a common spelling of one, such as YAML 1.1's `yes`. Null is false, as serialisers write it for an
 * unset flag.
 */
export function flagOf(value: unknown): boolean | undefined {
  if (value === null) return false;
  const text = typeof value === 'object' ? '' : String(value);
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
}
