import { unlessRefused } from '../../errors/bugs.js';
import type { Builder } from '../../fluent/types/builder.js';
import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import { fits, violation } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { isEqual } from '../../values/equality.js';
import { once } from '../../values/memoize.js';
import { isIndex } from '../../values/path.js';
import { getField, isPlainObject, valueAt, withValueAt, type Fields } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { SchemaHolder } from '../document/endpoint.js';
import { listOf } from '../document/fields.js';
import { withPlaceholders } from '../mock/addresses.js';
import type { Lineage } from '../schemas/lineage.js';
import { memberOf } from '../wire/text-values.js';

const MOST_REPAIRS = 200;

/** One schema in which answers show a resource's records, such as that of the list or of the detail. */
export class View {
  readonly node: Node;

  /** The options of a union, each as a view of its own. */
  readonly #options = once((): View[] => {
    const options = this.lineage.of(this.holder.schema).flatMap((part) => listOf(part.oneOf ?? part.anyOf));
    return options.flatMap((schema) =>
      unlessRefused(() => new View(this.contract, this.lineage, { ...this.holder, schema })),
    );
  });

  constructor(
    private readonly contract: Contract,
    private readonly lineage: Lineage,
    readonly holder: SchemaHolder,
  ) {
    this.node = contract.responses.treeOf(holder);
  }

  /** A typical record. It is made around the `known` fields if they allow one, so that a slug follows its title. */
  generate(seed: string, known: Fields = {}, { number = 1, isFull = false } = {}): unknown {
    const { contract, holder, node } = this;
    const optionals = isFull ? 'always' : (contract.defaults.optionals ?? 'typical');
    const fitting = Object.entries(known).filter(
      ([name, value]) => keysOf(node).includes(name) && !name.includes('.') && fits(memberOf(node, name), value),
    );
    // The rows of a resource are items of one stream, so their numbered names differ.
    const build = (builder: Builder): unknown => builder.createCollection(number).slice(number, number)[0];
    const record = contract.briefly(holder, { seed, optionals }, (builder) => {
      const [around] =
        fitting.length > 0 ? unlessRefused(() => build(builder.assign(Object.fromEntries(fitting)))) : [];
      return around ?? build(builder);
    });
    return withPlaceholders(contract, record, node, holder.subject, known);
  }

  /** The record as this schema has it. What the schema needs and the record lacks is generated from the seed. */
  show(record: Fields, seed: string): unknown {
    const shown = project(record, this.node) as Fields;
    if (fits(this.node, shown)) return shown;
    const keptBy = (value: unknown): number =>
      Object.keys(shown).filter((name) => isEqual(getField(value, name), shown[name])).length;
    const whole = this.#repaired(shown, seed);
    if (keptBy(whole) === Object.keys(shown).length) return whole;
    // Repairs may lead into an option of a union that has little room for the record, so each option is tried.
    const byOption = this.#options().flatMap((option) =>
      unlessRefused(() => option.#repaired(project(record, option.node) as Fields, seed)),
    );
    return byOption.reduce((best, one) => (keptBy(one) > keptBy(best) && fits(this.node, one) ? one : best), whole);
  }

  #repaired(shown: Fields, seed: string): unknown {
    const { node } = this;
    const spare = once(() => this.generate(seed, shown));
    // A typical record may lack the optional object that the record has a part of.
    const fullSpare = once(() => unlessRefused(() => this.generate(seed, {}, { isFull: true }))[0]);
    let value: unknown = shown;
    for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
      const path = violation(node, value)?.path.map(String);
      if (!path) return value;
      if (path.length === 0) break;
      const isMissing = valueAt(value, path) === undefined;
      const usual = isMissing ? fillerAt(spare(), path) : undefined;
      const filler = isMissing && usual === undefined ? fillerAt(fullSpare(), path) : usual;
      if (isMissing && filler === undefined) value = withValueAt(value, path.slice(0, -1), undefined) ?? {};
      else value = withValueAt(value, path, filler);
    }
    // The fields conflict as a whole, so each is kept only if the record stays valid with it.
    return Object.entries(shown).reduce((kept, [name, field]) => {
      const next = withValueAt(kept, [name], field);
      return fits(node, next) ? next : kept;
    }, spare());
  }
}

/** The generated list may be shorter than the record's, and then its first element stands in. */
function fillerAt(spare: unknown, path: readonly string[]): unknown {
  return path.reduce((owner, key) => {
    const member = getField(owner, key);
    return member === undefined && isIndex(key) ? getField(owner, '0') : member;
  }, spare);
}

/** Leaves out the fields that the schema does not know. */
export function project(value: unknown, node: Node): unknown {
  if (Array.isArray(value)) return value.map((item, at) => project(item, memberOf(node, at)));
  if (!isPlainObject(value)) return fitting(node, value) ?? value;
  const isOpen = keysOf(node).length === 0;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([name]) => isOpen || membersAt(node, name).length > 0)
      .map(([name, field]) => [name, project(field, memberOf(node, name))]),
  );
}

/** The value in a form that fits, since one schema may have as text what another has as a number or boolean. */
export function fitting(node: Node, value: unknown): unknown {
  const other =
    typeof value === 'number' || typeof value === 'boolean'
      ? [String(value)]
      : String(Number(value)) === value
        ? [Number(value)]
        : [];
  return [value, ...other].find((form) => fits(node, form));
}
