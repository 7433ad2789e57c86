import { memoize, once } from '../../values/memoize.js';
import { isObject, type Fields } from '../../values/records.js';
import { createCompiler, PIECE, type ValueCheck } from '../ajv/ajv.js';
import type { ReadOptions } from '../read-options.js';
import type { Documents } from './documents.js';
import type { Subschema } from './subschema.js';
import { FORMAT_LIMITS, LIST_KEYWORDS, MAP_KEYWORDS, SUBSCHEMA_KEYWORDS } from './vocabulary.js';

const IN_PLACE = new Set(['allOf', 'anyOf', 'oneOf', 'if', 'then', 'else', 'dependentSchemas']);
const HAS_ORDER = /^(iso-)?(date|time|date-time)$/;

/**
 * An Ajv check for a schema that Ajv cannot take as it stands: one with cycles, clashing ids, mixed drafts, dynamic
 * references or other documents. We resolve the references, and Ajv compiles each target when a value first reaches it.
 * A target checks each nested value once, however many options of a union lead there.
 */
export function piecewiseCheck(root: Subschema, documents: Documents, options: ReadOptions): ValueCheck {
  const compile = createCompiler('2020-12', options.formats);
  const remembered = new Set<Map<unknown, boolean>>();
  const checkOf = memoize((schema: Subschema): ValueCheck => {
    const compiled = once(() => compile(rewrite(schema, false)));
    const verdicts = new Map<unknown, boolean>();
    return (value) => {
      if (!documents.hasNestingUnion || !isObject(value)) return compiled()(value);
      let verdict = verdicts.get(value);
      if (verdict === undefined) {
        verdicts.set(value, (verdict = compiled()(value)));
        remembered.add(verdicts);
      }
      return verdict;
    };
  });

  // Rewrites a subschema for Ajv as 2020-12. Under `unevaluated*`, subschemas that apply to the same value are inlined,
  // because Ajv must see which members they evaluate.
  function rewrite(schema: Subschema, isUnderUnevaluated: boolean): Fields | boolean {
    const { references = [], dependentRequired, ...keywords } = schema.keywords();
    if ([keywords.enum, keywords.anyOf, keywords.oneOf].some((list) => list?.length === 0)) return false;
    const tracksEvaluation =
      isUnderUnevaluated || (keywords.unevaluatedProperties ?? keywords.unevaluatedItems) !== undefined;
    const part = (child: Subschema, keyword: string, isReference = false): Fields | boolean => {
      if (tracksEvaluation && IN_PLACE.has(keyword)) return rewrite(child, true);
      const standsAlone = isObject(child.raw) && (isReference || isUnderUnevaluated || documents.shared.has(child.raw));
      return standsAlone ? { [PIECE]: checkOf(child) } : rewrite(child, false);
    };
    const rewritten: Fields = {
      ...keywords,
      dependentRequired: dependentRequired && Object.fromEntries(dependentRequired),
    };
    for (const name of SUBSCHEMA_KEYWORDS) rewritten[name] &&= part(keywords[name] as Subschema, name);
    for (const name of LIST_KEYWORDS) rewritten[name] &&= keywords[name]?.map((child) => part(child, name));
    for (const name of MAP_KEYWORDS) {
      rewritten[name] &&= Object.fromEntries(
        [...(keywords[name] ?? [])].map(([key, child]) => [key, part(child, name)]),
      );
    }
    if (references.length > 0) {
      rewritten.allOf = [
        ...references.map((target) => part(target, 'allOf', true)),
        ...((rewritten.allOf as unknown[] | undefined) ?? []),
      ];
    }
    if (!HAS_ORDER.test(keywords.format ?? '')) for (const limit of FORMAT_LIMITS) rewritten[limit] = undefined;
    return rewritten;
  }

  return (value) => {
    try {
      return checkOf(root)(value);
    } finally {
      // The verdicts hold for one validation only, as the value may change afterwards.
      for (const verdicts of remembered) verdicts.clear();
      remembered.clear();
    }
  };
}
