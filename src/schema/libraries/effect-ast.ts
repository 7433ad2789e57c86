import type { Fields } from '../../values/records.js';

/** The parts of Effect 4's `SchemaAST` that we use. Which fields a node has depends on its tag. */
export interface Ast {
  readonly _tag: string;
  readonly annotations?: Annotations;
  readonly checks?: readonly Filter[];
  /** The steps from this type back to its input. */
  readonly encoding?: readonly Link[];
  readonly context?: { readonly isOptional: boolean };
  readonly literal?: unknown;
  readonly symbol?: symbol;
  readonly enums?: readonly (readonly [name: string, value: unknown])[];
  readonly parts?: readonly Ast[];
  readonly types?: readonly Ast[];
  readonly mode?: string;
  readonly options?: { readonly mode?: string };
  readonly elements?: readonly Ast[];
  readonly rest?: readonly Ast[];
  readonly propertySignatures?: readonly { readonly name: PropertyKey; readonly type: Ast }[];
  readonly indexSignatures?: readonly { readonly parameter: Ast; readonly type: Ast }[];
  readonly typeParameters?: readonly Ast[];
  readonly thunk?: () => Ast;
  readonly run?: (typeParameters: readonly Ast[]) => Run;
}

type Run = (value: unknown, ast: Ast, options: object) => unknown;

interface Annotations {
  readonly title?: string;
  readonly identifier?: string;
  readonly format?: string;
  readonly expected?: string;
  readonly examples?: readonly unknown[];
  readonly representation?: { readonly id?: string; readonly payload?: Fields | null };
  readonly arbitraryConstraint?: Fields;
  readonly toCodec?: (typeParameters: readonly unknown[]) => Link | undefined;
  readonly toCodecJson?: Annotations['toCodec'];
}

export interface Filter {
  /** Returns an issue, or undefined for a value that passes. */
  readonly run: Run;
  readonly annotations?: Annotations;
  /** The members, if this is a group of filters. */
  readonly checks?: readonly Filter[];
}

export interface Link {
  readonly to: Ast;
  readonly transformation: {
    readonly decode: { readonly _tag?: string; readonly transform?: (value: unknown, options: object) => unknown };
  };
}

export interface EffectSchema {
  readonly ast: Ast;
  rebuild(ast: Ast): unknown;
}

export function inputOf(ast: Ast): Ast {
  const last = ast.encoding?.at(-1);
  return last ? inputOf(last.to) : ast;
}

export function hasFailed(exit: unknown): boolean {
  return Reflect.get(Object(exit), '_tag') === 'Failure';
}

/**
 * Decodes a value along links. It gives a list of the one result, an empty list if the value does not decode, or
 * undefined if only Effect's runtime could tell.
 */
export function decoded(links: readonly Link[], input: unknown): unknown[] | undefined {
  let value = input;
  for (const { to, transformation } of [...links].reverse()) {
    const { _tag, transform } = transformation.decode;
    if (to.encoding || (_tag !== 'Passthrough' && _tag !== 'Transform' && _tag !== 'TransformEffect')) return undefined;
    if (transform) value = transform(value, {});
    if (_tag !== 'TransformEffect') continue;
    const exit = value as { readonly _tag?: string; readonly value?: unknown };
    if (exit._tag !== 'Success') return hasFailed(exit) ? [] : undefined;
    value = exit.value;
  }
  return [value];
}
