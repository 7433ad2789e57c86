import { memoize, once } from '../../values/memoize.js';
import { isObject, type Fields } from '../../values/records.js';
import { createCompiler, PIECE, type Check } from '../ajv/ajv.js';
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
export function piecewiseCheck(root: Subschema, documents: Documents, options: ReadOptions): Check {
  const compile = createCompiler('2020-12', options.formats);
  const remembered = new Set<Map<unknown, boolean>>();
  const checkOf = memoize((schema: Subschema): Check => {
    const compiled = once(() => compile(spell(schema, false)));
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

  // `unevaluated*` must see into the schemas that apply in place, so those are written out.
  function spell(schema: Subschema, isWatched: boolean): Fields | boolean {
    const { references = [], dependentRequired, ...keywords } = schema.keywords();
    if ([keywords.enum, keywords.anyOf, keywords.oneOf].some((list) => list?.length === 0)) return false;
    const watches = isWatched || (keywords.unevaluatedProperties ?? keywords.unevaluatedItems) !== undefined;
    const part = (child: Subschema, keyword: string, isReference = false): Fields | boolean => {
      if (watches && IN_PLACE.has(keyword)) return spell(child, true);
      const standsAlone = isObject(child.raw) && (isReference || isWatched || documents.shared.has(child.raw));
      return standsAlone ? { [PIECE]: checkOf(child) } : spell(child, false);
    };
    const spelt: Fields = {
      ...keywords,
      dependentRequired: dependentRequired && Object.fromEntries(dependentRequired),
    };
    for (const name of SUBSCHEMA_KEYWORDS) spelt[name] &&= part(keywords[name] as Subschema, name);
    for (const name of LIST_KEYWORDS) spelt[name] &&= keywords[name]?.map((child) => part(child, name));
    for (const name of MAP_KEYWORDS) {
      spelt[name] &&= Object.fromEntries([...(keywords[name] ?? [])].map(([key, child]) => [key, part(child, name)]));
    }
    if (references.length > 0) {
      spelt.allOf = [
        ...references.map((target) => part(target, 'allOf', true)),
        ...((spelt.allOf as unknown[] | undefined) ?? []),
      ];
    }
    if (!HAS_ORDER.test(keywords.format ?? '')) for (const limit of FORMAT_LIMITS) spelt[limit] = undefined;
    return spelt;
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
