import { FakeError } from '../../errors/fake-error.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import { typeOf } from '../../schema/tree/nodes.js';
import type { Issue, Validator, Verdict } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import {
  getField,
  isObject,
  isPlainObject,
  pathsIn,
  setField,
  valueAt,
  withValueAt,
  type Fields,
} from '../../values/records.js';
import { show } from '../../values/show.js';
import { asyncRequired } from '../core/run.js';
import type { Item } from '../item/item.js';

/**
 * Validates what constructors, actions and methods change in an item's result. It must be created before any of them
 * runs.
 */
export class Recheck {
  /** A plain copy of the valid value: the output if the schema can validate outputs, and otherwise the input. */
  readonly #valid: unknown;
  readonly #output: unknown;
  #result: unknown;
  #before: unknown;

  constructor(
    private readonly item: Item,
    output: unknown,
  ) {
    const { outputValidator, plainOutput } = item.compiledChain.plan.schema;
    this.#output = this.#plainCopy(plainOutput?.(output) ?? output);
    this.#valid = outputValidator || item.input === item.output ? this.#output : this.#plainCopy(item.input);
  }

  /** Starts to track changes to `result`. The fields in `keptKeys` count as changed already. */
  watch(result: unknown, keptKeys: readonly string[]): void {
    this.#result = result;
    this.#before = this.#snapshot();
    for (const key of keptKeys) setField(this.#before as object, key, getField(this.#output, key));
  }

  check(): void {
    const issuesOf = (value: unknown): readonly Issue[] =>
      issuesIn(this.#validator.validate(value, this.item.run.findings.waived));
    const changed = this.#changed();
    const issues = changed ? issuesOf(changed.value) : [];
    if (issues.length > 0) this.#report(changed?.value, issues, issuesOf(this.#valid));
  }

  async checkAsync(): Promise<void> {
    const issuesOf = async (value: unknown): Promise<readonly Issue[]> =>
      issuesIn(await this.#validator.validateAsync(value, this.item.run.findings.waived));
    const changed = this.#changed();
    const issues = changed ? await issuesOf(changed.value) : [];
    if (issues.length > 0) this.#report(changed?.value, issues, await issuesOf(this.#valid));
  }

  /**
   * The validator is fetched late, since most results do not change and building one for outputs walks the whole
   * schema.
   */
  get #validator(): Validator {
    const { outputValidator, validator } = this.item.compiledChain.plan.schema;
    return outputValidator?.() ?? validator;
  }

  /** The valid value with the changes made, or undefined if there are none. */
  #changed(): { readonly value: unknown } | undefined {
    const after = this.#snapshot();
    return isEqual(this.#before, after) ? undefined : { value: carryOver(this.#valid, this.#before, after) };
  }

  /**
   * Throws for the first issue that is not in `earlier`, the issues of the unchanged copy. A plain copy can have some,
   * as when it fails `instanceof`.
   */
  #report(value: unknown, issues: readonly Issue[], earlier: readonly Issue[]): void {
    const issue = issues.find(
      ({ path, message }) => !earlier.some((old) => old.message === message && isEqual(old.path, path)),
    );
    if (!issue) return;
    const { calls, plan } = this.item.compiledChain;
    const other =
      plan.hasFinishingRules || this.item.run.findings.unfinished.length > 0
        ? "a rule's action or a constructor"
        : 'the constructor';
    const culprit = calls.length > 0 ? 'a method call' : other;
    const left = issue.path.reduce(
      (owner, key) => (owner instanceof Map ? owner.get(key) : getField(owner, key)),
      value,
    );
    const problem = `${culprit} left the value ${show(left)}, which is not valid (${issue.message})`;
    throw new FakeError('INVALID_RESULT', `${problem}; change its arguments, or assign a value for it to start from`, {
      path: issue.path,
    });
  }

  #snapshot(): unknown {
    return asData(this.#result, this.#output, keysOf(this.item.compiledChain.plan.schema.tree));
  }

  /**
   * Copies a value, turning the instances from nested builders into plain objects so that changes within them are
   * detected.
   */
  #plainCopy(value: unknown): unknown {
    const paths = this.item.run.findings.instances
      .flatMap((path) => pathsIn(value, path))
      .sort((a, b) => a.length - b.length);
    const opened = paths.reduce((whole, path) => {
      const instance = valueAt(whole, path);
      return isObject(instance) && !Array.isArray(instance) ? withValueAt(whole, path, { ...instance }) : whole;
    }, value);
    return clone(opened);
  }
}

function issuesIn(verdict: Verdict): readonly Issue[] {
  if (verdict.kind === 'async') throw asyncRequired();
  return verdict.kind === 'invalid' ? verdict.issues : [];
}

/** Copies `value` as plain data. Where `template` has a plain object, an instance is read through its getters. */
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

/**
 * Applies to `base` the changes from `before` to `after`. A field whose type a class or transform converted is left as
 * it is.
 */
function carryOver(base: unknown, before: unknown, after: unknown): unknown {
  const isConverted = base !== undefined && before !== undefined && typeOf(base) !== typeOf(before);
  if (isConverted || isEqual(before, after)) return base;
  if (Array.isArray(base) && Array.isArray(before) && Array.isArray(after) && before.length === after.length)
    return after.map((element, at) => carryOver(base[at], before[at], element));
  if (!isPlainObject(base) || !isPlainObject(before) || !isPlainObject(after)) return after;
  const carried: Fields = {};
  for (const key of new Set([...Object.keys(base), ...Object.keys(after)])) {
    const field = carryOver(getField(base, key), getField(before, key), getField(after, key));
    if (field !== undefined) setField(carried, key, field);
  }
  return carried;
}
