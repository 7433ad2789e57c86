import type { Fields } from './records.js';

/** Engines keep wider objects as hash tables, however they are made. */
const MOST_KEYS = 128;

export type Assemble = (values: readonly unknown[]) => Fields;

/**
 * Makes objects with these keys through one object literal, which is several times faster than setting fields by name.
 * Undefined where a literal cannot do it.
 */
export function compileAssembly(keys: readonly string[]): Assemble | undefined {
  if (keys.length > MOST_KEYS || keys.includes('__proto__')) return undefined;
  const fields = keys.map((key, at) => `${JSON.stringify(key)}: values[${at}]`);
  try {
    return new Function('values', `return { ${fields.join()} };`) as Assemble;
  } catch {
    // A content security policy may forbid it.
    return undefined;
  }
}
