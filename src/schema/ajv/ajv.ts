import type { Ajv, Options } from 'ajv';
import { once } from '../../values/memoize.js';
import { getField, isObject } from '../../values/records.js';
import { replaceKeywords } from './ajv-keywords.js';
import parts from './ajv-parts.cjs';
import { FORMATS } from './formats.js';
import type { ReadOptions } from '../read-options.js';

/** Draft 6 is read as draft 7, which only adds to it. */
export type Dialect = 'draft-04' | 'draft-07' | '2019-09' | '2020-12';

/**
 * Compiles a pattern with the `u` flag if possible, and otherwise without, as many published patterns are legal only
 * that way.
 */
export function compilePattern(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    return new RegExp(source);
  }
}

const OPTIONS: Options = {
  strict: false,
  strictNumbers: true,
  logger: false,
  meta: false,
  validateSchema: false,
  inlineRefs: false,
  // Ajv's messages are a third of its generated code, and `violation` words the failures anyway.
  messages: false,
  code: { optimize: false, regExp: Object.assign((source: string) => compilePattern(source), { code: 'pattern' }) },
};

export const PIECE = 'fluent-fake:piece';
const DEEPEST_NESTING = 400;

export type ValueCheck = (value: unknown) => boolean;

/**
 * Creates an Ajv compiler. No one compiler serves every schema, because Ajv retains all that it compiles and rejects
 * a repeated id. The custom keyword `PIECE` holds a `ValueCheck` to run, which lets a schema be compiled in
 * pieces.
 */
export function createCompiler(
  dialect: Dialect,
  formats?: ReadOptions['formats'],
): (schema: object | boolean) => ValueCheck {
  function create(allErrors: boolean, ownProperties: boolean): Ajv {
    const ajv = new (parts[dialect]())({
      ...OPTIONS,
      allErrors,
      ownProperties,
      formats: { ...FORMATS, ...Object.fromEntries(formats ?? []) },
      keywords: [parts.formatLimits(), { keyword: PIECE, errors: false, compile: (check: ValueCheck) => check }],
    });
    replaceKeywords(ajv);
    return ajv;
  }
  const compilers: Record<string, Ajv> = {};
  return (schema) => {
    // Stopping at the first error keeps recursive unions fast, but Ajv then nests a block for each keyword, which
    // overflows the stack at about a thousand properties. Such schemas are compiled with `allErrors`.
    const isFlat = nestingOf(schema) > DEEPEST_NESTING;
    const checksOwnKeys = namesInheritedKey(schema);
    return (compilers[`${isFlat} ${checksOwnKeys}`] ??= create(isFlat, checksOwnKeys)).compile(schema) as ValueCheck;
  };
}

/** Whether Ajv can run here. It generates code, which a content security policy or a Node flag may forbid. */
export const canCompile: () => boolean = once(() => {
  try {
    return new Function('return true')() as boolean;
  } catch {
    return false;
  }
});

/**
 * Whether the schema names a key such as `constructor`, which Ajv finds in every object unless its slower
 * `ownProperties` option is on.
 */
function namesInheritedKey(schema: unknown): boolean {
  if (!isObject(schema)) return typeof schema === 'string' && schema in Object.prototype;
  return Object.keys(schema).some(
    (key) => key in Object.prototype || (key !== 'enum' && namesInheritedKey(schema[key])),
  );
}

function nestingOf(schema: unknown): number {
  if (!isObject(schema)) return 0;
  const entries = Object.entries(schema).filter(([keyword]) => keyword !== 'enum');
  return entries.length + entries.reduce((deepest, [, part]) => Math.max(deepest, nestingOf(part)), 0);
}

/** The meta-schema, or the part of one, that `uri` names. */
export function metaSchema(uri: string): object | undefined {
  const [, draft = 'draft-07', part] =
    /^https?:\/\/json-schema\.org\/(?:(draft-0[467]|draft\/2019-09|draft\/2020-12)\/)?(schema|meta\/[\w-]+)$/.exec(
      uri,
    ) ?? [];
  if (!part) return undefined;
  const dialect = draft.replace('draft/', '').replace('-06', '-07') as Dialect;
  const { schemas } = new (parts[dialect]())({ logger: false });
  const name = Object.keys(schemas).find((id) => id.endsWith(`/${part}`));
  return getField(schemas[name ?? ''], 'schema') as object | undefined;
}
