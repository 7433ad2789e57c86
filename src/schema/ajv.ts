import type { Ajv, KeywordDefinition, Options } from 'ajv';
import { contentKey } from '../values/equality.js';
import { once } from '../values/memoize.js';
import { getField, isObject } from '../values/records.js';
import parts from './ajv-parts.cjs';
import { FORMATS } from './formats.js';
import type { ReadOptions } from './read-options.js';

/** Draft 6 is read as draft 7, which only adds to it. */
export type Dialect = 'draft-04' | 'draft-07' | '2019-09' | '2020-12';

/** Published schemas often hold patterns that are legal only without the `u` flag. */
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
  // Messages are a third of the generated code, and are needed only on failure.
  messages: false,
  // In doubles 0.07 / 0.01 is not 7, but a user who assigns 0.07 is right.
  multipleOfPrecision: 9,
  code: { optimize: false, regExp: Object.assign((source: string) => compilePattern(source), { code: 'pattern' }) },
};

/** Ajv's own compares each pair of objects, which takes minutes on a long list. */
const UNIQUE_ITEMS: KeywordDefinition = {
  keyword: 'uniqueItems',
  type: 'array',
  schemaType: 'boolean',
  errors: false,
  validate: (isAsked: boolean, list: readonly unknown[]) =>
    !isAsked || new Set(list.map((element) => contentKey(element))).size === list.length,
};

export const PIECE = 'fluent-fake:piece';
const DEEPEST_NESTING = 400;

export type Check = (value: unknown) => boolean;

/**
 * Each user's schema gets a compiler of its own, as Ajv keeps all that it has compiled and refuses a second use of an id.
 * The keyword `PIECE` holds another `Check` to run.
 */
export function createCompiler(
  dialect: Dialect,
  formats?: ReadOptions['formats'],
): (schema: object | boolean) => Check {
  function create(allErrors: boolean): Ajv {
    const ajv = new (parts[dialect]())({
      ...OPTIONS,
      allErrors,
      formats: { ...FORMATS, ...Object.fromEntries(formats ?? []) },
      keywords: [parts.formatLimits(), { keyword: PIECE, errors: false, compile: (check: Check) => check }],
    });
    ajv.removeKeyword('uniqueItems').addKeyword(UNIQUE_ITEMS);
    return ajv;
  }
  // Stopping at the first error keeps recursive unions linear, but nests a block for each keyword, which overflows the
  // stack on a thousand properties.
  const [stopping, flat] = [once(() => create(false)), once(() => create(true))];
  return (schema) => (nestingOf(schema) > DEEPEST_NESTING ? flat : stopping)().compile(schema) as Check;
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
