import { HINT_RULE } from '../modules/hints/hint-rule.js';
import { NEEDED_RULE } from '../modules/needed-values.js';
import type { CompiledChain } from '../plan/item/compiled-chain.js';
import { alternativesOf, keysOf, membersAt } from '../schema/algebra/navigate.js';
import { resolve, type Resolved } from '../schema/algebra/resolve.js';
import { JSON_TYPES, Type, type Node, type Shape } from '../schema/tree/tree.js';
import type { Column, ColumnKind } from './table-source.js';

const NUMERIC: readonly ColumnKind[] = ['integer', 'number', 'bigint'];
const KINDS: readonly (readonly [number, ColumnKind])[] = [
  [Type.string, 'text'],
  [Type.boolean, 'boolean'],
  [Type.bigint, 'bigint'],
  [Type.date, 'date'],
  [Type.object | Type.array | Type.set | Type.map, 'json'],
];

/** The columns of the items that these chains make, or undefined if they cannot be known from the schema alone. */
export function columnsOf(compiledChains: readonly CompiledChain[]): Column[] | undefined {
  const tree = compiledChains[0]?.plan.schema.tree;
  if (!tree || compiledChains.some(mayReshape) || !isAlwaysObject(tree) || !namesEveryKey(tree)) return undefined;
  const names = new Set([...keysOf(tree), ...compiledChains.flatMap(({ editTree }) => editTree?.keys ?? [])]);
  return [...names].flatMap((name) => {
    const members = membersAt(tree, name);
    const isIgnored = compiledChains.every(({ editTree }) => editTree?.child(name)?.ignore);
    if (members.length === 0 || (isIgnored && !members.some(mayFillItself))) return [];
    return [{ name, kind: kindOfAll(members) }];
  });
}

/** The narrowest column kind that can hold values of both kinds. */
export function widen(kind: ColumnKind | undefined, other: ColumnKind): ColumnKind {
  if (kind === undefined || kind === other) return other;
  const ranks = [NUMERIC.indexOf(kind), NUMERIC.indexOf(other)];
  return ranks.includes(-1) ? 'text' : (NUMERIC[Math.max(...ranks)] as ColumnKind);
}

/** Whether something other than the schema decides which fields there are. */
function mayReshape({
  plan: { settings },
  edits,
  mutations,
  construction,
  calls,
  nestedObjects,
}: CompiledChain): boolean {
  return (
    mutations.length + calls.length > 0 ||
    construction !== undefined ||
    !nestedObjects ||
    edits.some(({ path }) => path.length === 0) ||
    settings.defaults ||
    settings.examples ||
    settings.rules.some((rule) => !rule.isBuiltIn && rule !== HINT_RULE && rule !== NEEDED_RULE)
  );
}

/** Without a `type`, a schema with properties may still be met by some other kind of value. */
function isAlwaysObject(tree: Node): boolean {
  const { types } = resolve(tree).shape;
  return alternativesOf(tree).every(
    ({ shape, choices }) =>
      (shape.types & types & ~Type.object) === 0 || choices.some(({ kind }) => kind !== 'negation'),
  );
}

function namesEveryKey(tree: Node): boolean {
  const reached = new Set([resolve(tree)]);
  for (const resolved of reached) {
    if (transforms(resolved) || mayInventKeys(resolved.shape)) return false;
    for (const { kind, options } of resolved.choices) {
      // A value may satisfy `not` by having an extra key, so the keys cannot be known.
      if (kind === 'negation') return false;
      for (const option of options) reached.add(resolve(option));
    }
  }
  return keysOf(tree).length > 0;
}

function mayInventKeys({ values, object }: Shape): boolean {
  if (values || !object) return values !== undefined;
  const isRecord = object.properties.size === 0 && (object.entries.length > 0 || object.keys !== undefined);
  return isRecord || object.size.min > object.required.size || (object.someEntries?.length ?? 0) > 0;
}

function transforms({ refinements }: Resolved): boolean {
  return refinements.some((refinement) => refinement.transforms);
}

function mayFillItself(node: Node): boolean {
  return alternativesOf(node).some(
    ({ annotations, refinements }) => refinements.length > 0 || annotations.some((note) => note.default),
  );
}

function kindOfAll(members: readonly Node[]): ColumnKind | undefined {
  if (members.flatMap(alternativesOf).some(transforms)) return undefined;
  let kind: ColumnKind | undefined;
  for (const member of members) {
    const outer = resolve(member).shape;
    for (const { shape, choices } of alternativesOf(member)) {
      if (choices.some((choice) => choice.kind !== 'negation')) continue;
      const types = shape.types & outer.types;
      if ((types & JSON_TYPES) === JSON_TYPES) return undefined;
      if (types & Type.number) kind = widen(kind, isWhole(shape) || isWhole(outer) ? 'integer' : 'number');
      for (const [mask, own] of KINDS) if (types & mask) kind = widen(kind, own);
    }
  }
  return kind ?? 'text';
}

function isWhole({ values, number }: Shape): boolean {
  if (values) return values.every((value) => typeof value !== 'number' || Number.isSafeInteger(value));
  const isModest = (bound: number): boolean => !Number.isFinite(bound) || Math.abs(bound) <= Number.MAX_SAFE_INTEGER;
  return number !== undefined && number.integer && isModest(number.min) && isModest(number.max);
}
