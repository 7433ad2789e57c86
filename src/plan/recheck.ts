import { FakeError } from '../errors/fake-error.js';
import { keysOf, membersAt, transforms } from '../schema/navigate.js';
import { typeOf } from '../schema/nodes.js';
import type { Node } from '../schema/tree.js';
import type { Verdict } from '../schema/validator.js';
import { clone } from '../values/clone.js';
import { isEqual } from '../values/equality.js';
import { EACH } from '../values/path.js';
import { getField, isObject, isPlainObject, setField, valueAt, type Fields } from '../values/records.js';
import { show } from '../values/show.js';
import type { Item } from './item.js';

/** Finds the fields of a result that changed after validation, and carries them back to the input. */
export class Recheck {
  readonly #before: unknown;

  /** `keptKeys` already differ from the output. */
  constructor(
    private readonly item: Item,
    private readonly result: unknown,
    keptKeys: readonly string[],
  ) {
    this.#before = this.#snapshot();
    for (const key of keptKeys) setField(this.#before as object, key, clone(getField(item.output, key)));
  }

  /** The input as it would now have to be, or undefined if nothing changed. */
  changedInput(): { readonly input: unknown } | undefined {
    const { input, recipe } = this.item;
    const after = this.#snapshot();
    return isEqual(this.#before, after)
      ? undefined
      : { input: carryBack(input, this.#before, after, [recipe.plan.source.tree]) };
  }

  accept(input: unknown, verdict: Verdict): void {
    const [issue] = verdict.kind === 'invalid' ? verdict.issues : [];
    if (!issue) return;
    const { calls, plan } = this.item.recipe;
    const other = plan.hasFinishingRules ? "a rule's action or a constructor" : 'the constructor';
    const culprit = calls.length > 0 ? 'a method call' : other;
    const problem = `${culprit} left the value ${show(valueAt(input, issue.path))}, which is not valid (${issue.message})`;
    throw new FakeError('INVALID_RESULT', `${problem}; change its arguments, or assign a value for it to start from`, {
      path: issue.path,
    });
  }

  #snapshot(): unknown {
    const { input, output, recipe } = this.item;
    return asData(
      this.result,
      isPlainObject(input) ? { ...input, ...(isPlainObject(output) && output) } : input,
      keysOf(recipe.plan.source.tree),
    );
  }
}

/** A plain copy. An instance is read, through its getters, where the input had a plain object. */
function asData(value: unknown, template: unknown, declared: readonly string[] = []): unknown {
  if (Array.isArray(value) && Array.isArray(template))
    return value.map((element, at) => asData(element, template[at] ?? template[0]));
  if (!isObject(value) || !isPlainObject(template)) return clone(value);
  const keys = new Set([...Object.keys(template), ...declared, ...(isPlainObject(value) ? Object.keys(value) : [])]);
  const data: Fields = {};
  for (const key of keys) {
    const field = asData(getField(value, key), getField(template, key));
    if (field !== undefined) setField(data, key, field);
  }
  return data;
}

function carryBack(input: unknown, before: unknown, after: unknown, nodes: readonly Node[]): unknown {
  const isConverted = input !== undefined && before !== undefined && typeOf(input) !== typeOf(before);
  if (isEqual(before, after) || isConverted || nodes.some(transforms)) return input;
  const membersFor = (key: string): Node[] => nodes.flatMap((node) => membersAt(node, key));
  if (Array.isArray(input) && Array.isArray(before) && Array.isArray(after)) {
    const hasTransforms = membersFor('0').some((node) => transformsWithin(node, new Set()));
    if (before.length !== after.length) return hasTransforms ? input : after;
    return after.map((element, at) => carryBack(input[at], before[at], element, membersFor(String(at))));
  }
  if (!isPlainObject(input) || !isPlainObject(before) || !isPlainObject(after)) return after;
  const carried: Fields = {};
  for (const key of new Set([...Object.keys(input), ...Object.keys(after)])) {
    const field = carryBack(getField(input, key), getField(before, key), getField(after, key), membersFor(key));
    if (field !== undefined) setField(carried, key, field);
  }
  return carried;
}

function transformsWithin(node: Node, seen: Set<Node>): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  return transforms(node) || membersAt(node, EACH).some((member) => transformsWithin(member, seen));
}
