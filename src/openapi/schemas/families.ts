import { memoize } from '../../values/memoize.js';
import { getField, isObject, type Fields } from '../../values/records.js';
import { fieldsOf, listOf, textOf } from '../document/fields.js';
import type { Lineage } from './lineage.js';

/**
 * The schemas that one `discriminator` tells apart. The head is the schema that declares it, and a tag is a value of
 * its property.
 */
export interface Family {
  readonly property: string;
  /** The keyword that lists the members; undefined where they extend the head through `allOf`. */
  readonly union: 'oneOf' | 'anyOf' | undefined;
  /** The tags of each member. An empty list means that the member's own schema decides the value. */
  readonly members: ReadonlyMap<Fields, readonly unknown[]>;
  /** The member that takes an absent or unknown tag (`defaultMapping`). */
  readonly fallback: Fields | undefined;
}

export class Families {
  readonly headedBy = memoize((head: Fields): Family | undefined => this.#read(head));

  constructor(private readonly lineage: Lineage) {}

  /** The family that `schema` belongs to by extending its head. */
  joinedBy(schema: Fields): Family | undefined {
    return this.lineage
      .of(schema)
      .slice(1)
      .map((ancestor) => (ancestor.discriminator ? this.headedBy(ancestor) : undefined))
      .find((family) => family?.members.has(schema));
  }

  /** The tags of a member and of its subtypes, since a value of a subtype is also a value of the member. */
  tagsWithin({ members }: Family, member: Fields): unknown[] {
    const lists = [...members].filter(([other]) => this.lineage.of(other).includes(member)).map(([, tags]) => tags);
    return lists.some((tags) => tags.length === 0) ? [] : lists.flat();
  }

  /** The values that select a member: its tags, or else those that its own `const` or `enum` lists. */
  selectorsOf({ members, property }: Family, member: Fields): readonly unknown[] {
    const listed = this.lineage
      .declarationsOf(member, property)
      .map((declaration) => ('const' in declaration ? [declaration.const] : listOf(declaration.enum)))
      .filter((values) => values.length > 0);
    const tags = members.get(member) ?? [];
    return tags.length > 0 ? tags : (listed[0] ?? []).filter((value) => listed.every((list) => list.includes(value)));
  }

  #read(head: Fields): Family | undefined {
    const { lineage } = this;
    const property = propertyOf(head);
    if (property === undefined) return undefined;
    const mapped = this.#mapping(head);
    const union = (['oneOf', 'anyOf'] as const).find((keyword) => Array.isArray(head[keyword]));
    const listed = union
      ? listOf(head[union]).map((option) => lineage.dereferenced(option))
      : [...mapped.keys(), ...this.#subtypesOf(head), head];
    const fallback = this.#fallbackOf(head);
    const members = [...listed, fallback].filter(isObject).map((member) => {
      const isUnionItself = member !== head && propertyOf(member) === property && (member.oneOf ?? member.anyOf);
      const name =
        isUnionItself || member === fallback
          ? undefined
          : (member['x-discriminator-value'] ?? lineage.references.nameOf(member));
      const tags = mapped.get(member) ?? (name === undefined ? [] : [String(name)]);
      return [member, this.#fitting(tags, [head, member], property)] as const;
    });
    return { property, union, members: new Map(members), fallback };
  }

  #subtypesOf(head: Fields): Fields[] {
    return Object.values(this.lineage.references.schemas)
      .map((schema) => this.lineage.dereferenced(schema))
      .filter((schema): schema is Fields => schema !== head && this.lineage.of(schema).includes(head));
  }

  #mapping(head: Fields): Map<Fields, string[]> {
    const mapped = new Map<Fields, string[]>();
    for (const [tag, target] of Object.entries(fieldsOf(getField(head.discriminator, 'mapping')))) {
      const member = this.#targetOf(target, head);
      if (member) mapped.set(member, [...(mapped.get(member) ?? []), tag]);
    }
    return mapped;
  }

  #fallbackOf(head: Fields): Fields | undefined {
    const target = getField(head.discriminator, 'defaultMapping');
    if (target === undefined) return undefined;
    // A target that is missing stays a reference, so that the schema reader reports it.
    return this.#targetOf(target, head) ?? { $ref: target };
  }

  /** A mapping names a schema by its name or by a reference. */
  #targetOf(target: unknown, head: Fields): Fields | undefined {
    const { references } = this.lineage;
    return this.lineage.dereferenced(
      typeof target === 'string' ? (getField(references.schemas, target) ?? references.find(target, head)) : target,
    );
  }

  /** Drops the tags that the property's own `const`, `enum` or `type` rules out. */
  #fitting(tags: readonly string[], schemas: readonly Fields[], property: string): unknown[] {
    let fitting: unknown[] = [...tags];
    for (const declaration of schemas.flatMap((schema) => this.lineage.declarationsOf(schema, property))) {
      const listed = 'const' in declaration ? [declaration.const] : declaration.enum;
      if (Array.isArray(listed)) fitting = listed.filter((value) => fitting.map(String).includes(String(value)));
      else if (declaration.type === 'integer') fitting = fitting.map(Number).filter(Number.isInteger);
    }
    return fitting;
  }
}

// In Swagger the discriminator is the property's name.
function propertyOf({ discriminator }: Fields): string | undefined {
  return textOf(discriminator) ?? textOf(getField(discriminator, 'propertyName'));
}
