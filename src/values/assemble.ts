import type { Fields } from './records.js';

/** JavaScript engines store objects with more keys than this as hash tables, so generated code gains nothing. */
const MOST_KEYS = 128;

export type Assemble = (values: readonly unknown[]) => Fields;

/**
 * Generates a function that builds plain objects with these keys, several times faster than setting each field by name.
 * It uses a constructor because V8 starts allocating a literal's objects in the old generation once many have survived,
 * and discarded ones then slow every minor garbage collection.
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
    // A content security policy may forbid generating code. The caller then sets the fields by name.
    return undefined;
  }
}
