import type { EditTree } from '../../plan/steps/edit-tree.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { propertyNode } from '../../schema/algebra/property-node.js';
import { fits } from '../../schema/check/violation.js';
import { elementNode } from '../../schema/tree/members.js';
import { ANY, ANY_ARRAY, anyOf, shapeOf, typeOf } from '../../schema/tree/nodes.js';
import type { Node, Shape } from '../../schema/tree/tree.js';
import type { LoadedSchema } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { isIndex, startsWith, type Path } from '../../values/path.js';
import { isObject, isPlainObject, setField, type Fields } from '../../values/records.js';

/** What holds for every place of one input. */
interface Setting {
  readonly schema: LoadedSchema;
  /** The paths that the user's rules filled. */
  readonly ruled: readonly Path[];
}

/** One part of an input, with what the schema and the chain say about it. */
export class Place {
  #path: readonly string[] | undefined;
  #node: Node | undefined;
  #shapes: readonly Shape[] | undefined;

  private constructor(
    readonly value: unknown,
    readonly key: string,
    readonly owner: Place | undefined,
    readonly editTree: EditTree | undefined,
    readonly setting: Setting,
  ) {}

  static root(input: unknown, editTree: EditTree | undefined, setting: Setting): Place {
    const root = new Place(input, '', undefined, editTree, setting);
    root.#node = setting.schema.tree;
    return root;
  }

  get path(): readonly string[] {
    return (this.#path ??= this.owner ? [...this.owner.path, this.key] : []);
  }

  /** The path without its indexes, which the same field of every element shares. */
  get column(): string {
    return this.owner ? `${this.owner.column}.${isPlainObject(this.owner.value) ? this.key : '*'}` : '';
  }

  /** The schema here. Where the owner fits several options, it may allow too much. */
  get node(): Node {
    const members = (): Node[] => (this.owner?.shapes ?? []).flatMap((shape) => memberOf(shape, this) ?? []);
    return (this.#node ??= anyOf(orAny(members().filter((member) => member !== ANY))));
  }

  /** The constraints of those options that the value fits. */
  get shapes(): readonly Shape[] {
    if (this.#shapes) return this.#shapes;
    const typed = alternativesOf(this.node)
      .map(({ shape }) => shape)
      .filter((shape) => shape !== ANY && shape.types & typeOf(this.value));
    const fitting = typed.length > 1 ? typed.filter((shape) => fits(shape, this.value)) : [];
    return (this.#shapes = fitting.length > 0 ? fitting : typed);
  }

  /** The constraints that say most about the value: those of its innermost option. */
  get shape(): Shape {
    return this.shapes.at(-1) ?? ANY;
  }

  /** Whether the user's code has a say in this value's validity. */
  get isRefined(): boolean {
    return alternativesOf(this.node).some(({ refinements }) => refinements.length > 0) || !!this.owner?.isRefined;
  }

  /** Whether a step or a rule gave the value, so that nothing may change it. */
  get isGiven(): boolean {
    const { assignment, standIn } = this.editTree ?? {};
    // A nested builder's own steps are not known here. They are applied again, and so undo a change that meets them.
    const isAssigned = assignment !== undefined && assignment.kind !== 'nest';
    return isAssigned || standIn !== undefined || this.setting.ruled.some((ruled) => startsWith(this.path, ruled));
  }

  /** Whether the value may be replaced as a whole, since the user gave no part of it. */
  get isFree(): boolean {
    return !this.editTree?.isDemanded && !this.setting.ruled.some((ruled) => startsWith(ruled, this.path));
  }

  get members(): Place[] {
    const { value, editTree, setting } = this;
    const at = (key: string, member: unknown): Place => new Place(member, key, this, editTree?.child(key), setting);
    if (isPlainObject(value)) return Object.keys(value).map((key) => at(key, value[key]));
    return listIn(value)?.map((element, index) => at(String(index), element)) ?? [];
  }

  /** This place and all below it that the user did not give, each owner before its members. */
  list(places: Place[] = []): Place[] {
    if (this.isGiven) return places;
    places.push(this);
    if (isObject(this.value)) for (const member of this.members) member.list(places);
    return places;
  }

  /** Whether a step says how many elements the list has. */
  get hasFixedLength(): boolean {
    const { resize, assignment } = this.editTree ?? {};
    return resize !== undefined || (assignment?.kind === 'nest' && assignment.builder.count !== undefined);
  }

  /** The fewest elements that the chain's steps leave room for. */
  get leastLength(): number {
    const { editTree } = this;
    const named = (editTree?.keys ?? []).filter(isIndex).map((key) => Number(key) + 1);
    return Math.max(editTree?.demandsElements ? 1 : 0, ...named);
  }
}

/** Whether the value is a text, a number or a date. */
export function isScalar({ value }: Place): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' || value instanceof Date;
}

function orAny(nodes: Node[]): Node[] {
  return nodes.length > 0 ? nodes : [ANY];
}

function memberOf({ object, array, set, map }: Shape, { owner, key }: Place): Node | undefined {
  if (Array.isArray(owner?.value)) return array && elementNode(array, Number(key));
  if (owner?.value instanceof Set) return set?.element;
  if (!(owner?.value instanceof Map)) return object && propertyNode(object, key);
  return map && shapeOf('array', { array: { ...ANY_ARRAY, length: { min: 2, max: 2 }, prefix: [map.key, map.value] } });
}

/** The elements of an array or a set, or the entries of a map. */
export function listIn(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  return value instanceof Set || value instanceof Map ? [...value] : undefined;
}

/** A container of the same kind as `original`. */
export function listLike(original: unknown, elements: readonly unknown[]): unknown {
  if (original instanceof Map) return new Map(elements as [unknown, unknown][]);
  return original instanceof Set ? new Set(elements) : elements;
}

/** A new value for one place. */
export type Change = readonly [place: Place, value: unknown];

/** A copy of `input` with the changes. It shares every part that they do not reach, and no two places share one. */
export function changed(input: unknown, changes: readonly Change[]): unknown {
  return changes.reduce((whole, [{ path }, value]) => withPart(whole, path, clone(value)), input);
}

function withPart(whole: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const list = listIn(whole);
  // Two elements of a set may have become one, which leaves a later change without its place.
  if (list && Number(key) >= list.length) return whole;
  if (list) return listLike(whole, list.with(Number(key), withPart(list[Number(key)], rest, value)));
  return isPlainObject(whole) ? withField(whole, key, withPart(whole[key], rest, value)) : whole;
}

export function withField(fields: Fields, key: string, value: unknown): Fields {
  const copy = { ...fields };
  setField(copy, key, value);
  return copy;
}
