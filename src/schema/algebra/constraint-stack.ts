import { memoize } from '../../values/memoize.js';
import { intersect } from './intersect.js';
import { mergeShapes } from './merge-shapes.js';
import { ANY, ANY_OBJECT } from '../tree/nodes.js';
import { Type, type Node, type ObjectRules, type Shape } from '../tree/tree.js';
import { fits } from '../check/violation.js';
import { propertyNode } from './property-node.js';
import { isEmpty, possibleTypes } from './resolve.js';

/** How adding a shape to a `ConstraintStack` changed the values that it allows. */
export interface Change {
  readonly losesPreferredType: boolean;
  /** The number of declared, optional fields that can no longer be present. */
  readonly forbidden: number;
  /** The number of declared, optional fields that must now be present. */
  readonly forced: number;
  /** The number of undeclared fields that must now be present. */
  readonly foreign: number;
}

const withoutFields = memoize((shape: Shape): Shape => {
  const { properties, required } = ANY_OBJECT;
  return { ...shape, evaluates: undefined, object: shape.object && { ...shape.object, properties, required } };
});

/**
 * A conjunction of shapes that a backtracking search can extend and roll back. The cost of adding a shape depends on
 * that shape alone, so hundreds of conditionals on one object take linear time.
 */
export class ConstraintStack {
  #head: Shape = ANY;
  readonly #properties = new Map<string, Node>();
  readonly #required = new Set<string>();
  readonly #undo: (() => void)[] = [];

  get mark(): number {
    return this.#undo.length;
  }

  rollBack(mark: number): void {
    while (this.#undo.length > mark) this.#undo.pop()?.();
  }

  /**
   * Adds a shape, and returns undefined if no value fits any more. The shape stays on the stack until the caller rolls
   * back.
   */
  add(shape: Shape): Change | undefined {
    const before = this.#head;
    this.#undo.push(() => (this.#head = before));
    this.#head = mergeShapes([before, withoutFields(shape)]);
    const { isPossible, ...counts } = this.#addFields(shape.object ?? ANY_OBJECT);
    const head = this.#head;
    const types = possibleTypes(head) & (isPossible ? ANY.types : ~Type.object);
    if (types !== head.types) this.#head = { ...head, types };
    if (types === 0 || head.values?.some((value) => fits(this.#whole(), value) || head.assigned) === false)
      return undefined;
    return {
      losesPreferredType: (before.preferred & before.types) !== 0 && (before.preferred & types) === 0,
      ...counts,
    };
  }

  #whole(): Shape {
    return { ...this.#head, object: this.#rules() };
  }

  #rules(): ObjectRules {
    return { ...(this.#head.object ?? ANY_OBJECT), properties: this.#properties, required: this.#required };
  }

  #addFields(added: ObjectRules): Omit<Change, 'losesPreferredType'> & { isPossible: boolean } {
    const rules = this.#rules();
    const isImpossible = (key: string): boolean => isEmpty(propertyNode(rules, key));
    const counts = { forbidden: 0, forced: 0, foreign: 0 };
    for (const key of added.required) {
      if (this.#required.has(key)) continue;
      counts[this.#properties.has(key) ? 'forced' : 'foreign']++;
      this.#required.add(key);
      this.#undo.push(() => this.#required.delete(key));
    }
    for (const [key, node] of added.properties) {
      const held = this.#properties.get(key);
      const wasPossible = held !== undefined && !isImpossible(key);
      this.#properties.set(key, intersect(held ?? ANY, node));
      this.#undo.push(() => (held ? this.#properties.set(key, held) : this.#properties.delete(key)));
      if (wasPossible && isImpossible(key)) counts.forbidden++;
    }
    const bindsEveryKey = added.entries.length > 0 || added.keys !== undefined;
    const affected = bindsEveryKey ? [...this.#required] : [...added.required, ...added.properties.keys()];
    const isPossible =
      this.#required.size <= rules.size.max && !affected.some((key) => this.#required.has(key) && isImpossible(key));
    return { isPossible, ...counts };
  }
}
