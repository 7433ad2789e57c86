import { literalsIn } from '../callbacks/code-literals.js';
import { violation } from '../check/violation.js';
import { decimalSource } from '../tree/decimal.js';
import { allOf, ANY, ANY_STRING, literals, shapeOf, type ShapeRules } from '../tree/nodes.js';
import type { Node, Range, Refined, TypeName } from '../tree/tree.js';
import { predicateValidator, type Validator } from '../validator.js';
import type { Bound, Check, Native } from './native.js';

export interface NativeReaders {
  /** Reads a schema that belongs to the same document. */
  readonly part: (schema: unknown) => Node;
  readonly document: (schema: object) => Node;
}

/** The platform's classes that the tree has a type for. They go by name, as a test runner may have its own copies. */
const TYPES_BY_CLASS: Readonly<Record<string, TypeName>> = {
  Date: 'date',
  Set: 'set',
  Map: 'map',
  Blob: 'file',
  File: 'file',
  Promise: 'promise',
  Function: 'function',
  Array: 'array',
};

export function typeOfClass(type: unknown): TypeName | undefined {
  const isBuiltIn = typeof type === 'function' && Object.hasOwn(TYPES_BY_CLASS, type.name);
  return isBuiltIn && Reflect.get(globalThis, type.name) === type ? TYPES_BY_CLASS[type.name] : undefined;
}

/** Adds the rules of the `NATIVE` keyword to `json`, the node for a schema's other keywords. */
export function readNative(json: Node, natives: readonly Native[], read: NativeReaders): Node {
  let node = allOf([json, ...natives.flatMap((native) => constraintsOf(native, read))]);
  for (const { instanceOf, check } of natives) {
    if (typeof instanceOf === 'function' && !typeOfClass(instanceOf)) {
      const isInstance = (value: unknown): boolean => value instanceof instanceOf;
      const validator = predicateValidator(isInstance, () => `must be an instance of ${instanceOf.name}`);
      node = { ...checked(node, { validator }, read), instanceOf, ...decimalSource(instanceOf) };
    }
    if (check) node = checked(node, check, read);
  }
  return node;
}

function checked(inner: Node, check: Check, read: NativeReaders): Refined {
  const { functions, source } = check;
  const validator = check.isComplete ? check.validator : after(inner, check.validator);
  const code = (): string =>
    (functions?.() ?? []).flatMap((each) => (typeof each === 'function' ? literalsIn(String(each)) : [])).join('\n');
  const target = source && read.part(source.schema);
  return { kind: 'refined', inner, validator, transforms: false, code, target, encode: source?.convert };
}

function after(first: Node, then: Validator): Validator {
  const validate: Validator['validate'] = (input, waived) => {
    const issue = violation(first, input, { exact: true, waived });
    return issue ? { kind: 'invalid', issues: [issue] } : then.validate(input, waived);
  };
  return { validate, validateAsync: async (input, waived) => validate(input, waived) };
}

function constraintsOf(native: Native, read: NativeReaders): Node[] {
  const { type = typeOfClass(native.instanceOf), values, pattern, document } = native;
  return [
    type && shapeOf(type, rulesOf(type, native, read)),
    values && literals(values),
    pattern && { ...ANY, string: { ...ANY_STRING, patterns: [statelessCopy(pattern)] } },
    document && read.document(document()),
  ].filter((node) => node !== undefined);
}

function statelessCopy({ source, flags }: RegExp): RegExp {
  return new RegExp(source, flags.replace('g', ''));
}

function rulesOf(type: TypeName, native: Native, read: NativeReaders): ShapeRules {
  const [first = ANY, second = ANY] = native.members?.map(read.part) ?? [];
  const size: Range = { min: native.minSize ?? 0, max: native.maxSize ?? Infinity };
  const { min, max } = boundsOf(native);
  const rules: Partial<Record<TypeName, ShapeRules>> = {
    bigint: { bigint: { min, max, multipleOf: whole(native.multipleOf, Math.round) } },
    date: { date: { min: Number(min ?? -Infinity), max: Number(max ?? Infinity) } },
    set: { set: { size, element: first } },
    map: { map: { size, key: first, value: second } },
    file: { file: { size, mimeTypes: native.mimeTypes } },
    promise: { promise: { value: first } },
    function: { function: { result: first } },
  };
  return rules[type] ?? {};
}

/** Bigints and dates both go in steps of one, so an exclusive bound is the inclusive one next to it. */
function boundsOf({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Native): { min?: bigint; max?: bigint } {
  const [least, above] = [whole(minimum, Math.ceil), whole(exclusiveMinimum, Math.floor)];
  const [most, below] = [whole(maximum, Math.floor), whole(exclusiveMaximum, Math.ceil)];
  return {
    min: above === undefined || (least !== undefined && least > above) ? least : above + 1n,
    max: below === undefined || (most !== undefined && most < below) ? most : below - 1n,
  };
}

function whole(bound: Bound | undefined, round: (value: number) => number): bigint | undefined {
  if (typeof bound === 'bigint') return bound;
  return Number.isFinite(Number(bound)) ? BigInt(round(Number(bound))) : undefined;
}
