import { alternativesOf, membersAt, transforms } from '../../schema/algebra/navigate.js';
import type { Node, Refined } from '../../schema/tree/tree.js';
import type { LoadedSchema } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import type { Path } from '../../values/path.js';
import { getField, isObject, isPlainObject, setField, shallowCopy } from '../../values/records.js';
import { memberSource, sourceOf, type Source } from './built-values.js';
import { encoded, gives } from './codecs.js';
import { isRaw } from './raw.js';

/** The schemas at a path, or none if the path is unknown. */
export function nodesBelow(nodes: readonly Node[], path: Path): readonly Node[] {
  return path.reduce((owners, key) => [...new Set(owners.flatMap((node) => membersAt(node, key)))], nodes);
}

/**
 * Replaces each built part of a value given for `path` with the input that it was made from, wherever the schema
 * would turn that input into the same part, and encodes the outputs of codecs. `wholes` receives the inputs of transforms, which must not be merged.
 */
export function withInputsRestored(given: unknown, path: Path, schema: LoadedSchema, wholes?: Set<unknown>): unknown {
  if (!schema.converts?.()) return given;
  const above = new Set<unknown>();

  function restore(value: unknown, nodes: readonly Node[], inherited?: Source): unknown {
    if (nodes.length === 0 || above.has(value) || isRaw(value)) return value;
    const source = sourceOf(value) ?? inherited;
    const isWhole = !isObject(value) || nodes.some(transforms);
    const found = source && isWhole ? inputFor(value, source, nodes, schema) : undefined;
    if (found) return (wholes?.add(found.input), found.input);
    for (const input of encoded(value, nodes)) return (wholes?.add(input), input);
    if (!isObject(value)) return value;
    above.add(value);
    const restored = restoreMembers(value, nodes, source);
    above.delete(value);
    return restored;
  }

  function restoreMembers(value: object, nodes: readonly Node[], source: Source | undefined): unknown {
    if (value instanceof Set || value instanceof Map) {
      const shapes = nodes.flatMap(alternativesOf).map(({ shape }) => shape);
      const inner = shapes.flatMap(({ set, map }) => (value instanceof Set ? set?.element : map?.value) ?? []);
      const members = [...value.values()].map((member, at) =>
        restore(member, inner, source && memberSource(source, String(at))),
      );
      if (value.constructor === Set) return new Set(members);
      return value.constructor === Map ? new Map([...value.keys()].map((key, at) => [key, members[at]])) : value;
    }
    if (!source && !Array.isArray(value) && !isPlainObject(value)) return value;
    let copy: object | undefined;
    for (const [key, member] of Object.entries(value)) {
      const inherited = source && memberSource(source, keyIn(source.output, key, member));
      const restored = restore(member, nodesBelow(nodes, [key]), inherited);
      if (!Object.is(restored, member)) setField((copy ??= shallowCopy(value)), key, restored);
    }
    return copy ?? value;
  }

  return restore(given, nodesBelow([schema.tree], path));
}

/** The key that `member` had when it was built. It differs in a list that was sorted since. */
function keyIn(output: unknown, key: string, member: unknown): string {
  if (!Array.isArray(output) || isObject(member) || Object.is(output[Number(key)], member)) return key;
  return String(output.indexOf(member));
}

function inputFor(
  value: unknown,
  source: Source,
  nodes: readonly Node[],
  schema: LoadedSchema,
): { readonly input: unknown } | undefined {
  if (isEqual(source.input, value)) return undefined;
  const refinements = refinementsOf(nodes);
  const isUnchanged = isEqual(source.output, value);
  // Under a transformed owner, the output is not that of this field's own schema.
  if (isUnchanged && !isBelowTransform(source)) {
    const ownNodes = nodesOf(source);
    const isSame = schema.parses
      ? refinementsOf(ownNodes).some((own) => own.transforms && refinements.includes(own))
      : source.schema === schema && ownNodes.some((own) => nodes.includes(own));
    if (isSame) return { input: clone(source.input) };
  }
  const input = isUnchanged ? source.input : withChanges(source, value);
  if (input === undefined || !refinements.some(({ validator }) => gives(validator, input, value))) return undefined;
  return { input: clone(input) };
}

/** The input with the fields that the user changed in the output, which is right if the transform passes them on. */
function withChanges({ input, output }: Source, value: unknown): unknown {
  if (!isPlainObject(input) || !isPlainObject(value)) return undefined;
  const changed = Object.entries(value).filter(([key, member]) => !isEqual(getField(output, key), member));
  return { ...input, ...Object.fromEntries(changed) };
}

function refinementsOf(nodes: readonly Node[]): Refined[] {
  return nodes.flatMap(alternativesOf).flatMap(({ refinements }) => refinements);
}

function nodesOf({ schema, owner, key }: Source): readonly Node[] {
  return owner && key !== undefined ? nodesBelow(nodesOf(owner), [key]) : [schema.tree];
}

function isBelowTransform({ owner }: Source): boolean {
  return owner !== undefined && (nodesOf(owner).some(transforms) || isBelowTransform(owner));
}
