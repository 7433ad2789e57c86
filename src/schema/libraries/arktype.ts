import { withNative, type ExtendedSchema } from '../json/native.js';
import { typeOfClass } from '../json/read-native.js';
import { predicateValidator } from '../validator.js';
import type { Convert } from './standard.js';

type Predicate = (value: unknown, traversal: object) => unknown;

/** What ArkType passes to `fallback` for a rule that JSON Schema lacks. `base` is the schema without that rule. */
type Gap = { readonly base: ExtendedSchema } & (
  | { readonly code: 'date'; readonly after?: Date; readonly before?: Date }
  | { readonly code: 'domain'; readonly domain: 'bigint' | 'symbol' }
  | { readonly code: 'proto'; readonly proto: unknown }
  | { readonly code: 'unit'; readonly unit: unknown }
  | { readonly code: 'patternFlags' | 'patternIntersection'; readonly pattern: string; readonly flags?: string }
  | { readonly code: 'predicate'; readonly predicate: Predicate }
);

export function convertArkType(convert: Convert): object {
  return convert({ fallback: fill });
}

function fill(gap: Gap): ExtendedSchema {
  const { base } = gap;
  switch (gap.code) {
    case 'date':
      return withNative(base, { type: 'date', minimum: gap.after, maximum: gap.before });
    case 'domain':
      return withNative(base, { type: gap.domain });
    case 'proto':
      // ArkType can add the fields of an instance only to a schema whose type is `object`.
      return withNative(typeOfClass(gap.proto) ? base : { ...base, type: 'object' }, { instanceOf: gap.proto });
    case 'unit':
      return withNative(base, { values: [gap.unit] });
    case 'patternFlags':
    case 'patternIntersection':
      return withNative(base, { pattern: new RegExp(gap.pattern, gap.flags) });
    case 'predicate': {
      const validator = predicateValidator((value) => mayPass(gap.predicate, value));
      return withNative(base, { check: { validator, functions: () => [gap.predicate] } });
    }
    default:
      return base;
  }
}

const REFUSE = (): boolean => false;
/** The methods by which a predicate reports a failure. */
const TRAVERSAL = { reject: REFUSE, mustBe: REFUSE };

/** A predicate that throws may need more of ArkType's traversal, so it is left to the check of the whole item. */
function mayPass(predicate: Predicate, value: unknown): unknown {
  try {
    return predicate(value, TRAVERSAL);
  } catch {
    return true;
  }
}
