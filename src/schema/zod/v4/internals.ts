import { literalsIn } from '../../callbacks/code-literals.js';
import type { Conversion, Schema } from '../definition.js';
import type { ZodIssue } from '../issues.js';

/**
 * The parts of a schema's `_zod` that this library uses, in any release of Zod 4. Each type or check has only some
 * fields of `Def`.
 */
export interface Internals {
  readonly def: Def;
  readonly constr: new (def: object) => Schema;
  readonly traits?: ReadonlySet<string>;
  readonly bag: { readonly Class?: object; readonly fallbackRun?: unknown };
  readonly version: object;
  readonly parent?: Schema;
  readonly optin?: string;
  readonly values?: ReadonlySet<unknown>;
  readonly pattern: RegExp;
  readonly innerType: Schema;
  readonly check: (payload: Payload) => unknown;
  run: (payload: Payload, context: ParseContext) => Payload | Promise<Payload>;
  parse: Internals['run'];
}

export interface Payload {
  readonly value: unknown;
  readonly issues: ZodIssue[];
}

export interface ParseContext {
  readonly direction?: 'backward';
  readonly async?: boolean;
}

export interface Def {
  readonly type: string;
  readonly checks?: readonly object[];
  readonly coerce?: boolean;
  readonly error?: unknown;
  readonly innerType: Schema;
  readonly element: Schema;
  readonly items: readonly Schema[];
  readonly rest?: Schema | null;
  readonly shape: object;
  readonly catchall?: Schema;
  readonly keyType: Schema;
  readonly valueType: Schema;
  readonly partial?: boolean;
  readonly mode?: string;
  readonly options: readonly Schema[];
  readonly discriminator?: string;
  readonly left: Schema;
  readonly right: Schema;
  readonly in: Schema;
  readonly out: Schema;
  readonly input?: Schema;
  readonly output?: Schema;
  readonly transform: Conversion;
  readonly reverseTransform?: (value: unknown, payload: Payload) => unknown;
  readonly getter: () => unknown;
  readonly entries: Readonly<Record<string, string | number>>;
  readonly values: readonly unknown[];
  readonly parts: readonly unknown[];
  readonly defaultValue: unknown;

  readonly check?: string;
  readonly when?: unknown;
  readonly value: number | bigint;
  readonly inclusive?: boolean;
  readonly minimum: number;
  readonly maximum: number;
  readonly length: number;
  readonly size: number;
  readonly mime: readonly string[];
  readonly tx: (value: never) => unknown;
  readonly format: string;
  readonly fn?: unknown;
  readonly pattern?: RegExp;
  readonly prefix: string;
  readonly suffix: string;
  readonly includes: string;
  readonly position?: number;
  readonly precision?: number | null;
  readonly version?: string;
  readonly protocol?: RegExp;
  readonly hostname?: RegExp;
  readonly alg?: string;
}

/** Returns the `_zod` property of a schema or of a check. */
export function internalsOf(schema: object): Internals {
  return (schema as { _zod: Internals })._zod;
}

/** Whether `z.compile` or `import 'zod/compile'` has put generated code in place of the schema's parser. */
export function isCompiled(schema: Schema): boolean {
  const { run, bag } = internalsOf(schema);
  return '__originalRun' in run || bag.fallbackRun !== undefined;
}

/**
 * Restores the normal parser of a new schema if `import 'zod/compile'` replaced it, since compiled code drops a
 * callback's promise.
 */
export function uncompiled(fresh: Schema): Schema {
  const internals = internalsOf(fresh);
  internals.run = (internals.run as { __originalRun?: Internals['run'] }).__originalRun ?? internals.run;
  return fresh;
}

/** Lists the schema and then those that it was copied from, as by `describe` or `meta`. */
export function lineageOf(schema: Schema): Schema[] {
  const lineage = [];
  for (let next: Schema | undefined = schema; next; next = internalsOf(next).parent) lineage.push(next);
  return lineage;
}

/** The texts and patterns in the functions given to `refine` or `custom`. */
export function codeOf(schema: Schema): string {
  const functions = [schema, ...(internalsOf(schema).def.checks ?? [])].map((part) => internalsOf(part).def.fn);
  return functions.flatMap((fn) => (typeof fn === 'function' ? literalsIn(String(fn)) : [])).join('\n');
}
