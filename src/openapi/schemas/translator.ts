import { flagOf } from '../../schema/json/json-values.js';
import { ORIGINAL } from '../../schema/json/original.js';
import { LIST_KEYWORDS, MAP_KEYWORDS, SUBSCHEMA_KEYWORDS } from '../../schema/json/vocabulary.js';
import { identityOf } from '../../values/identity.js';
import { isObject, setField, type Fields } from '../../values/records.js';
import { fieldsOf, listOf } from '../document/fields.js';
import type { Families, Family } from './families.js';
import type { Lineage } from './lineage.js';
import { selection, tagged, type TaggedOption } from './selection.js';

export interface View {
  /** Properties with this keyword are left out: `readOnly` in requests, and `writeOnly` in responses. */
  readonly hides: 'readOnly' | 'writeOnly' | undefined;
  /** True for validation, which accepts some legitimate values that are never generated. */
  readonly isTolerant: boolean;
  /** A field that holds either a record or its id holds the id, and no record is the stub of a deleted one. */
  readonly isBrief?: boolean;
}

/** What a subschema inherits from the enclosing schemas that apply to the same value, as through `allOf`. */
interface Inherited {
  readonly hidden: readonly string[];
  /** The member of a family that the value is known to be. */
  readonly member?: Fields | undefined;
}

const NOTHING_INHERITED: Inherited = { hidden: [] };
const CHILDREN = new Set<string>([...SUBSCHEMA_KEYWORDS, ...LIST_KEYWORDS, 'additionalItems', 'contentSchema']);
const NAMED_CHILDREN = new Set<string>([...MAP_KEYWORDS, 'dependencies']);
const OF_THE_SAME_VALUE = new Set(['allOf', 'anyOf', 'oneOf', 'then', 'else', 'dependentSchemas', 'dependencies']);
const DROPPED_KEYWORDS = new Set(['$schema', '$defs', 'definitions', 'id', 'discriminator', 'nullable', 'x-nullable']);

/** Turns a document's schemas into plain JSON Schemas, linked to each other directly. Each is made once. */
export class Translator {
  readonly #known = new Map<string, Fields>();
  readonly #pending: (() => void)[] = [];

  constructor(
    private readonly lineage: Lineage,
    private readonly families: Families,
    private readonly view: View,
  ) {}

  translate(schema: unknown): unknown {
    const result = this.#link(schema, NOTHING_INHERITED);
    // A queue and not recursion, since chains of references can be longer than the stack is deep.
    for (let fill; (fill = this.#pending.pop());) fill();
    return result;
  }

  /**
   * Returns the object for a schema's translation, and queues the work of filling it. A non-schema is returned as it
   * is, for the schema reader to report.
   */
  #link(given: unknown, { hidden: inherited, member }: Inherited): unknown {
    const schema = this.#skipReferences(given);
    if (!isObject(schema) || Array.isArray(schema)) return schema;
    const { hides } = this.view;
    const hidden = [...new Set([...inherited, ...(hides ? this.lineage.propertiesMarked(schema, hides) : [])])].sort();
    const key = JSON.stringify([identityOf(schema), member && identityOf(member), hidden]);
    const known = this.#known.get(key);
    if (known) return known;
    const result: Fields = {};
    this.#known.set(key, result);
    this.#pending.push(() => {
      const name = this.lineage.references.nameOf(schema);
      Object.assign(result, name && { title: name }, this.#keywordsOf(schema, { hidden, member }));
      if (name && this.lineage.references.namesXmlNodes) result.xml = { name, ...fieldsOf(result.xml) };
      Object.defineProperty(result, ORIGINAL, { value: schema });
    });
    return result;
  }

  #skipReferences(schema: unknown): unknown {
    const isBare = (part: Fields): boolean => '$ref' in part && Object.keys(part).length === 1;
    return this.lineage.of(schema).find((part) => !isBare(part)) ?? schema;
  }

  #keywordsOf(schema: Fields, context: Inherited): Fields {
    const headed = schema.discriminator ? this.families.headedBy(schema) : undefined;
    const isSettled = context.member !== undefined && headed?.members.has(context.member);
    let keywords: Fields;
    if (!headed || isSettled) {
      // When the head is reached from a member that extends it, its union is dropped, since that would lead back to the
      // member.
      const isCircle = headed?.union && this.lineage.of(context.member).includes(schema);
      keywords = this.#asMember(schema, context, isCircle ? headed.union : undefined);
    } else if (headed.union) {
      keywords = this.#copy(schema, context, headed.union);
      this.#addOptions(keywords, listOf(schema[headed.union]), headed, context);
    } else {
      keywords = {};
      this.#addOptions(keywords, this.#kindsOf(schema, headed), headed, context);
    }
    const flags = [schema.nullable, schema['x-nullable']].filter((flag) => flag !== undefined);
    // An unreadable flag is kept, for the schema reader to report.
    const unreadable = flags.find((flag) => flagOf(flag) === undefined);
    if (unreadable !== undefined) return { ...keywords, nullable: unreadable };
    return flags.some(flagOf) ? this.#orNull(keywords) : keywords;
  }

  /**
   * The schemas that a value of the head may be: its subtypes, and the head itself if it has none, the mapping names
   * it, or this is validation.
   */
  #kindsOf(head: Fields, { members, fallback }: Family): Fields[] {
    const mapping = Object.keys(fieldsOf(fieldsOf(head.discriminator).mapping));
    const isMapped = members.get(head)?.some((tag) => mapping.includes(String(tag)));
    return [...members.keys()].filter(
      (kind) => kind !== head || kind === fallback || isMapped || members.size === 1 || this.view.isTolerant,
    );
  }

  #addOptions(keywords: Fields, options: readonly unknown[], family: Family, { hidden }: Inherited): void {
    const { hides, isTolerant } = this.view;
    const { property, fallback } = family;
    const isListed = !fallback || options.some((option) => (this.lineage.dereferenced(option) ?? option) === fallback);
    const entries = (isListed ? options : [...options, fallback]).map((option): TaggedOption => {
      const member = this.lineage.dereferenced(option);
      const marked = member && hides ? this.lineage.propertiesMarked(member, hides) : [];
      const schema = this.#link(option, { hidden, member });
      if (!member || [...hidden, ...marked].includes(property))
        return { schema, tags: [], selectors: [], isFallback: false };
      const tags = family.members.get(member) ?? [];
      const selectors = this.families.selectorsOf(family, member);
      return {
        schema: { allOf: [schema, this.#tagRule(family, member, tags)] },
        tags,
        selectors,
        isFallback: member === fallback,
      };
    });
    const union = family.union ?? 'anyOf';
    if (isTolerant) keywords.allOf = [selection(property, union, entries), ...listOf(keywords.allOf)];
    else keywords[union] = entries.map(({ schema }) => schema);
  }

  /** The default member takes any tag but those of the others, though it is generated with its own if it has some. */
  #tagRule(family: Family, member: Fields, tags: readonly unknown[]): Fields {
    if (member !== family.fallback || (tags.length > 0 && !this.view.isTolerant)) return tagged(family.property, tags);
    const others = [...family.members.keys()].filter((other) => other !== member);
    const taken = others.flatMap((other) =>
      this.lineage.of(member).includes(other) ? [] : this.families.selectorsOf(family, other),
    );
    return taken.length > 0 ? { properties: { [family.property]: { not: { enum: taken } } } } : {};
  }

  #asMember(schema: Fields, context: Inherited, omitted: string | undefined): Fields {
    const family =
      context.member && this.lineage.of(context.member).includes(schema) ? undefined : this.families.joinedBy(schema);
    if (!family) return this.#copy(schema, context, omitted);
    const keywords = this.#copy(schema, { ...context, member: schema }, omitted);
    const tags = this.view.isTolerant ? this.families.tagsWithin(family, schema) : (family.members.get(schema) ?? []);
    if (context.hidden.includes(family.property)) return keywords;
    return { ...keywords, allOf: [...listOf(keywords.allOf), this.#tagRule(family, schema, tags)] };
  }

  #copy(schema: Fields, context: Inherited, omitted: string | undefined): Fields {
    const keywords: Fields = {};
    for (const [name, value] of Object.entries(schema)) {
      if (DROPPED_KEYWORDS.has(name) || name === omitted) continue;
      const link = (child: unknown): unknown =>
        this.#link(child, OF_THE_SAME_VALUE.has(name) ? context : NOTHING_INHERITED);
      if (this.view.isBrief && /^(any|one)Of$/.test(name) && Array.isArray(value))
        keywords[name] = this.#unexpanded(value).map(link);
      else if (CHILDREN.has(name)) keywords[name] = Array.isArray(value) ? value.map(link) : link(value);
      else setField(keywords, name, NAMED_CHILDREN.has(name) && isObject(value) ? mapValues(value, link) : value);
    }
    // An unresolved `$ref` is kept, so that it is reported only if a value needs it.
    const target = this.lineage.targetOf(schema);
    if (target !== undefined) {
      delete keywords.$ref;
      keywords.allOf = [this.#link(target, context), ...listOf(keywords.allOf)];
    }
    // Definitions with a `$dynamicAnchor` are kept, because the schema reader resolves `$dynamicRef` itself.
    const anchored = Object.values(fieldsOf(schema.$defs)).filter((part) => fieldsOf(part).$dynamicAnchor);
    if (anchored.length > 0) keywords.$defs = { ...anchored.map((part) => this.#link(part, NOTHING_INHERITED)) };
    for (const flag of ['readOnly', 'writeOnly']) if (flag in keywords) keywords[flag] = flagOf(keywords[flag]);
    if (keywords.type === 'file') Object.assign(keywords, { type: 'string', format: 'binary' });
    this.#hide(keywords, context.hidden);
    return keywords;
  }

  #unexpanded(options: readonly unknown[]): readonly unknown[] {
    const has = (option: unknown, test: (part: Fields) => boolean): boolean => this.lineage.of(option).some(test);
    const isId = (option: unknown): boolean => has(option, (part) => part.type === 'string' && !part.enum);
    const isRecord = (option: unknown): boolean => has(option, ({ properties }) => 'id' in fieldsOf(properties));
    if (options.some(isId) && options.some(isRecord)) return options.filter(isId);
    const isDeleted = ({ properties }: Fields): boolean =>
      String(fieldsOf(fieldsOf(properties).deleted).enum) === 'true';
    const live = options.filter((option) => !has(option, isDeleted));
    return live.length > 0 ? live : options;
  }

  #hide(keywords: Fields, hidden: readonly string[]): void {
    const { properties, required } = keywords;
    if (Array.isArray(required)) keywords.required = required.filter((name) => !hidden.includes(name));
    if (!isObject(properties)) return;
    // Validation allows a read-only field in a request, since servers ignore it. A write-only field in a response is a
    // leak, and is refused.
    const isIgnored = this.view.isTolerant && this.view.hides === 'readOnly';
    for (const name of hidden) if (Object.hasOwn(properties, name)) setField(properties, name, isIgnored);
  }

  /**
   * Translates `nullable`. The specification applies it only to `type`, but authors also put it beside `allOf` or a
   * union to allow null. Beside an `enum`, null is accepted, but generated only if the enum lists it.
   */
  #orNull(keywords: Fields): Fields {
    const isComposed = ['allOf', 'anyOf', 'oneOf'].some((name) => name in keywords);
    if ('enum' in keywords ? this.view.isTolerant : isComposed) return { anyOf: [keywords, { type: 'null' }] };
    return keywords.type ? { ...keywords, type: [...new Set([keywords.type, 'null'].flat())] } : keywords;
  }
}

function mapValues(fields: Fields, change: (value: unknown) => unknown): Fields {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value)]));
}
