import type { Fields } from './records.js';

/** Engines keep wider objects as hash tables, however they are made. */
const MOST_KEYS = 128;

export type Assemble = (values: readonly unknown[]) => Fields;

/**
 * Makes plain objects with these keys through generated code, which is several times faster than setting fields by name.
 * It is a constructor and no literal, since V8 would put a literal's objects straight into the old generation once a
 * collection had kept some, and a discarded collection would then slow every minor garbage collection.
 */
export function compileAssembly(keys: readonly string[]): Assemble | undefined {
  if (keys.length > MOST_KEYS || keys.includes('__proto__')) return undefined;
  const statements = keys.map((key, at) => `this[${JSON.stringify(key)}] = values[${at}];`);
  const source = `function Object(values) { ${statements.join(' ')} }
    Object.prototype = prototype;
    return (values) => new Object(values);`;
  try {
    return new Function('prototype', source)(Object.prototype) as Assemble;
  } catch {
    // A content security policy may forbid it.
    return undefined;
  }
}
