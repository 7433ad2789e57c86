import { contentKey, isEqual } from '../../values/equality.js';
import { pathsBelow, type Path } from '../../values/path.js';
import { isObject, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import { isKeyEvaluated, evaluatedByKeyword, mergeEvaluated, NOTHING_EVALUATED } from '../tree/evaluated.js';
import { covers, elementNode } from '../tree/members.js';
import { NEVER, typeNames, typeOf } from '../tree/nodes.js';
import { bigintFault, numberFault, sizeFault } from './number-rules.js';
import { stringFault, type Fault } from './string-rules.js';
import {
  Type,
  type ArrayRules,
  type Node,
  type ObjectRules,
  type Shape,
  type Unevaluated,
  type Union,
  type Evaluated,
} from '../tree/tree.js';
import type { Issue } from '../validator.js';

export interface CheckMode {
  /** Whether to run the validator of each refined node. If false, only the node's `inner` schema is checked. */
  readonly exact: boolean;
  /** Required fields that may be absent. */
  readonly waived: readonly Path[];
  /**
   * Caches each union's result for each object during one check. Without it, nested unions would take exponential time.
   */
  readonly known?: Map<unknown, Map<Union, Issue | undefined>>;
}

export const SKIP_REFINEMENTS: CheckMode = { exact: false, waived: [] };
export const RUN_REFINEMENTS: CheckMode = { exact: true, waived: [] };

export function fits(node: Node, value: unknown, mode = SKIP_REFINEMENTS): boolean {
  return violation(node, value, mode) === undefined;
}

/**
 * Returns the first way in which `value` breaks `node`. The search uses it on intersected nodes that Ajv never sees,
 * and errors take their wording from it. Ajv or the schema's own library validates final results, with exceptions
 * for JSON Schema: this function decides when a required field is ignored, when TypeBox adds rules that Ajv does not
 * know, and when code generation is forbidden so that Ajv cannot run.
 */
export function violation(node: Node, value: unknown, mode = SKIP_REFINEMENTS): Issue | undefined {
  switch (node.kind) {
    case 'shape':
      return shapeViolation(node, value, mode);
    case 'ref':
      return violation(node.target(), value, mode);
    case 'all':
      return first(node.parts, (part) => violation(part, value, mode));
    case 'union':
      return rememberedViolation(node, value, mode);
    case 'not':
      return fits(node.node, value, RUN_REFINEMENTS) ? here(['not', 'must not fit the schema under "not"']) : undefined;
    case 'conditional':
      return violation(fits(node.test, value, RUN_REFINEMENTS) ? node.then : node.otherwise, value, mode);
    case 'unevaluated':
      return violation(node.inner, value, mode) ?? unevaluatedViolation(node, value, mode);
    case 'refined': {
      const verdict = mode.exact ? node.validator.validate(value, mode.waived) : undefined;
      if (verdict?.kind === 'valid') return undefined;
      return verdict?.kind === 'invalid' ? verdict.issues[0] : violation(node.inner, value, mode);
    }
  }
}

function first<T>(parts: Iterable<T>, check: (part: T, index: number) => Issue | undefined): Issue | undefined {
  let index = 0;
  for (const part of parts) {
    const issue = check(part, index++);
    if (issue) return issue;
  }
  return undefined;
}

function here(fault: Fault | undefined): Issue | undefined {
  return fault && { path: [], keyword: fault[0], message: fault[1] };
}

function below(key: string | number, node: Node, value: unknown, mode: CheckMode): Issue | undefined {
  const within = mode.waived.length ? { ...mode, waived: pathsBelow(mode.waived, String(key)) } : mode;
  if (value === undefined && within.waived.some((path) => path.length === 0)) return undefined;
  const issue = violation(node, value, within);
  return issue && { ...issue, path: [String(key), ...issue.path] };
}

function rememberedViolation(union: Union, value: unknown, mode: CheckMode): Issue | undefined {
  if (!isObject(value) || mode.waived.length > 0) return unionViolation(union, value, mode);
  if (!mode.known) return unionViolation(union, value, { ...mode, known: new Map() });
  const issues = mode.known.get(value) ?? new Map<Union, Issue | undefined>();
  mode.known.set(value, issues);
  if (!issues.has(union)) issues.set(union, unionViolation(union, value, mode));
  return issues.get(union);
}

function unionViolation({ options, exclusive }: Union, value: unknown, mode: CheckMode): Issue | undefined {
  const issues: Issue[] = [];
  for (const option of options) {
    const issue = violation(option, value, mode);
    if (issue) issues.push(issue);
    else if (!exclusive) return undefined;
  }
  if (issues.length < options.length) {
    const fitting = options.length - issues.length;
    const isAmbiguous = fitting > 1 && options.filter((option) => fits(option, value, RUN_REFINEMENTS)).length > 1;
    return isAmbiguous ? here(['oneOf', 'must fit exactly one option, but fits several']) : undefined;
  }
  // Report the closest option. A wrong type or constant suggests that the value was meant for a different one.
  const nearness = ({ path, keyword }: Issue): number =>
    keyword === 'enum' ? 0.25 : path.length + (keyword === 'type' ? 0 : 0.5);
  const nearest = issues.reduce((best, issue) => (nearness(issue) > nearness(best) ? issue : best));
  if (nearest.keyword !== 'enum') return nearest;
  return {
    path: nearest.path,
    keyword: 'enum',
    get message() {
      const alike = issues.filter(({ keyword, path }) => keyword === 'enum' && isEqual(path, nearest.path));
      const wanted = [...new Set(alike.map(({ message }) => message.replace('must be ', '')))];
      return `must be ${wanted.slice(0, 8).join(' or ')}${wanted.length > 8 ? ' or another option' : ''}`;
    },
  };
}

function shapeViolation(shape: Shape, value: unknown, mode: CheckMode): Issue | undefined {
  const type = typeOf(value);
  if (shape.values && !shape.values.some((allowed) => isEqual(allowed, value))) {
    const { values } = shape;
    return {
      path: [],
      keyword: 'enum',
      get message() {
        return values.length === 1 ? `must be ${show(values[0])}` : `must be one of ${show(values)}`;
      },
    };
  }
  if (!(shape.types & type)) {
    const names = typeNames(shape.types).map((name) => (name === 'number' && shape.number?.integer ? 'integer' : name));
    return here(['type', shape.types ? `must be of type ${names.join(' or ')}` : 'is not allowed']);
  }
  if (shape.excluded?.some((banned) => isEqual(banned, value))) return here(['not', `must not be ${show(value)}`]);
  switch (type) {
    case Type.string:
      return shape.string && here(stringFault(shape.string, value as string));
    case Type.number:
      return shape.number && here(numberFault(shape.number, value as number));
    case Type.array:
      return shape.array && arrayViolation(shape.array, value as unknown[], mode);
    case Type.object:
      return shape.object && objectViolation(shape.object, value as Fields, mode);
    default:
      return builtInViolation(shape, value, mode);
  }
}

function builtInViolation({ bigint, date, set, map, file }: Shape, value: unknown, mode: CheckMode): Issue | undefined {
  if (bigint && typeof value === 'bigint') return here(bigintFault(bigint, value));
  if (date && value instanceof Date) {
    if (!(value.getTime() >= date.min)) return here(['minimum', `must not be before ${show(new Date(date.min))}`]);
    if (value.getTime() > date.max) return here(['maximum', `must not be after ${show(new Date(date.max))}`]);
  }
  if (set && value instanceof Set) {
    const sized = here(sizeFault(set.size, value.size, 'elements', 'Items'));
    return sized ?? first(value, (element, at) => below(at, set.element, element, mode));
  }
  if (map && value instanceof Map) {
    const sized = here(sizeFault(map.size, value.size, 'entries', 'Properties'));
    return (
      sized ?? first(value, ([key, entry], at) => below(at, map.key, key, mode) ?? below(at, map.value, entry, mode))
    );
  }
  if (file && value instanceof Blob) {
    if (file.mimeTypes?.includes(value.type) === false) return here(['enum', `must be ${file.mimeTypes.join(' or ')}`]);
    return here(sizeFault(file.size, value.size, 'bytes', 'Length'));
  }
  return undefined;
}

function arrayViolation(rules: ArrayRules, list: readonly unknown[], mode: CheckMode): Issue | undefined {
  const hasRepeats = (): boolean => new Set(list.map((element) => contentKey(element))).size < list.length;
  return (
    here(sizeFault(rules.length, list.length, 'elements', 'Items')) ??
    first(list, (element, at) => below(at, elementNode(rules, at), element, mode)) ??
    here(rules.unique && hasRepeats() ? ['uniqueItems', 'must not repeat an element'] : undefined) ??
    first(rules.contains, ({ node, count }) => {
      const found = list.filter((element) => fits(node, element)).length;
      return here(sizeFault(count, found, 'elements that fit "contains"', 'Contains'));
    })
  );
}

function objectViolation(rules: ObjectRules, fields: Fields, mode: CheckMode): Issue | undefined {
  const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
  const isWaived = (key: string): boolean => pathsBelow(mode.waived, key).some((rest) => rest.length === 0);
  const isPresent = (key: string): boolean =>
    Object.hasOwn(fields, key) && (fields[key] !== undefined || fits(rules.properties.get(key) ?? NEVER, undefined));
  const entryViolation = (key: string): Issue | undefined => {
    if (rules.keys && !fits(rules.keys, key))
      return { path: [key], keyword: 'propertyNames', message: 'is not an allowed key' };
    const declared = rules.properties.get(key);
    return (
      (declared && below(key, declared, fields[key], mode)) ??
      first(rules.entries, (rule) => (covers(rule, key) ? below(key, rule.value, fields[key], mode) : undefined))
    );
  };
  return (
    first(keys, entryViolation) ??
    first(rules.required, (key) =>
      isPresent(key) || isWaived(key) ? undefined : { path: [key], keyword: 'required', message: 'is required' },
    ) ??
    here(sizeFault(rules.size, keys.length, 'properties', 'Properties')) ??
    first(rules.someEntries ?? [], (wanted) => {
      const isMet = keys.some((key) => fits(wanted.key, key) && fits(wanted.value, fields[key]));
      return isMet ? undefined : here(['not', 'must have an entry that distinguishes it from another option']);
    })
  );
}

function unevaluatedViolation(
  { inner, properties, items }: Unevaluated,
  value: unknown,
  mode: CheckMode,
): Issue | undefined {
  if (items && Array.isArray(value)) {
    const { elements, contains } = evaluatedIn(inner, value, mode);
    return first(value, (element, at) =>
      at < elements || contains.some((node) => fits(node, element)) ? undefined : below(at, items, element, mode),
    );
  }
  if (!properties || typeOf(value) !== Type.object) return undefined;
  const evaluated = evaluatedIn(inner, value, mode);
  return first(Object.entries(value as Fields), ([key, entry]) =>
    isKeyEvaluated(evaluated, key) ? undefined : below(key, properties, entry, mode),
  );
}

/** The keys and elements of `value` that `node` evaluates, given that the value fits. */
function evaluatedIn(node: Node, value: unknown, mode: CheckMode): Evaluated {
  const across = (nodes: readonly Node[]): Evaluated =>
    mergeEvaluated(nodes.map((part) => evaluatedIn(part, value, mode)));
  switch (node.kind) {
    case 'shape':
      return node.evaluates ?? NOTHING_EVALUATED;
    case 'ref':
      return evaluatedIn(node.target(), value, mode);
    case 'all':
      return across(node.parts);
    case 'union':
      return across(node.options.filter((option) => fits(option, value, mode)));
    case 'conditional':
      return across(fits(node.test, value) ? [node.test, node.then] : [node.otherwise]);
    case 'unevaluated':
      return mergeEvaluated([across([node.inner]), evaluatedByKeyword(node)]);
    default:
      return NOTHING_EVALUATED;
  }
}
