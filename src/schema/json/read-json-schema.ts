import { once } from '../../values/memoize.js';
import type { Path } from '../../values/path.js';
import { canCompile, createCompiler, type ValueCheck } from '../ajv/ajv.js';
import type { ReadOptions } from '../read-options.js';
import type { Issue, LoadedSchema, Verdict } from '../validator.js';
import { fits, violation } from '../check/violation.js';
import { Documents } from './documents.js';
import { piecewiseCheck } from './piecewise-check.js';
import { readTree } from './read-tree.js';
import { Subschema } from './subschema.js';

/** Above this many subschemas, compiling only what values reach is much quicker than compiling all. */
const MOST_COMPILED_AT_ONCE = 400;

const REJECTED: Issue = { path: [], keyword: 'schema', message: 'was rejected by Ajv' };

export function readJsonSchema(schema: object | boolean, options: ReadOptions): LoadedSchema {
  const documents = new Documents(schema, options.schemas);
  const root = Subschema.rootOf(documents);
  const tree = readTree(root, options);
  const check = once((): ValueCheck => {
    if (!canCompile()) return (value) => fits(tree, value);
    return directCheck(schema, documents, options) ?? piecewiseCheck(root, documents, options);
  });

  function validate(input: unknown, waived: readonly Path[]): Verdict {
    if (!documents.hasNatives && input !== undefined && check()(input)) return { kind: 'valid', output: input };
    const issue = violation(tree, input, { exact: true, waived });
    if (!issue && documents.hasNatives) return { kind: 'valid', output: input };
    // Ajv cannot be told to ignore a required field, so the value is accepted if the tree finds no fault other than the
    // waived fields.
    if (!issue && waived.length > 0 && violation(tree, input)) return { kind: 'valid', output: input };
    return { kind: 'invalid', issues: [issue ?? REJECTED] };
  }

  return { tree, validator: { validate, validateAsync: async (input, waived) => validate(input, waived) } };
}

/**
 * Compiles the user's schema with Ajv unchanged. Returns undefined if Ajv would reject it, read it differently or be
 * slow.
 */
function directCheck(schema: object | boolean, documents: Documents, options: ReadOptions): ValueCheck | undefined {
  const { root, shared, laterKeywords, size } = documents;
  const isDynamic = laterKeywords.has('$dynamicRef') || laterKeywords.has('$recursiveRef');
  const mixesDrafts = root.draft === 'unnamed' && laterKeywords.size > 0;
  // Ajv would check a nested value once for each union option at each level, which takes exponential time.
  if (documents.hasNestingUnion && documents.hasReferences) return undefined;
  if (shared.size > 0 || documents.hasDraft3Keywords || isDynamic || mixesDrafts || size > MOST_COMPILED_AT_ONCE)
    return undefined;
  try {
    const check = createCompiler(root.draft === 'unnamed' ? 'draft-07' : root.draft, options.formats)(schema);
    return '$async' in check && check.$async ? undefined : check;
  } catch {
    return undefined;
  }
}
