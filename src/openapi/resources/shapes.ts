import { unlessRefused } from '../../errors/bugs.js';
import { flagOf } from '../../schema/json/json-values.js';
import { memoize, once } from '../../values/memoize.js';
import { isObject, type Fields } from '../../values/records.js';
import type { Endpoint, Message, Parameter } from '../document/endpoint.js';
import { fieldsOf, listOf, textOf } from '../document/fields.js';
import { findResponse, usualStatus } from '../document/statuses.js';
import type { Lineage } from '../schemas/lineage.js';
import { kindOf } from '../wire/media-types.js';

const MOST_PARTS = 64;

/** The outline of a schema, with its ancestors and the options of its unions merged. It is read one level at a time. */
export class Shape {
  readonly #parts: readonly Fields[];

  readonly fields = once((): ReadonlyMap<string, Shape> => {
    const declared = new Map<string, unknown[]>();
    for (const [name, schema] of this.#parts.flatMap(({ properties }) => Object.entries(fieldsOf(properties)))) {
      declared.set(name, [...(declared.get(name) ?? []), schema]);
    }
    return new Map([...declared].map(([name, schemas]) => [name, this.shapes.of(...schemas)]));
  });

  /** The shape of the items, if this is an array. */
  readonly items = once((): Shape | undefined => {
    const items = this.keyword('items');
    return (items !== undefined && !this.is('object')) || this.is('array') ? this.shapes.of(items) : undefined;
  });

  constructor(
    schemas: readonly unknown[],
    private readonly shapes: Shapes,
  ) {
    const { lineage } = shapes;
    const parts = new Set(schemas.flatMap((schema) => lineage.of(schema)));
    for (const { oneOf, anyOf } of parts) {
      for (const option of [...listOf(oneOf), ...listOf(anyOf)]) {
        if (parts.size < MOST_PARTS) for (const part of lineage.of(option)) parts.add(part);
      }
    }
    this.#parts = [...parts];
  }

  /** Its name among the document's schemas, or else its title. */
  get name(): string | undefined {
    const names = this.#parts.map((part) => this.shapes.lineage.references.nameOf(part));
    return names.find(Boolean) ?? textOf(this.keyword('title'));
  }

  get isScalar(): boolean {
    return !this.is('object') && !this.items() && this.keyword('properties') === undefined;
  }

  get isReadOnly(): boolean {
    return flagOf(this.keyword('readOnly')) === true;
  }

  keyword(name: string): unknown {
    return this.#parts.find((part) => part[name] !== undefined)?.[name];
  }

  is(type: string): boolean {
    return this.#parts.some((part) => part.type === type || listOf(part.type).includes(type));
  }

  requires(field: string): boolean {
    return this.#parts.some(({ required }) => listOf(required).includes(field));
  }

  at(path: readonly string[]): Shape | undefined {
    return path.reduce<Shape | undefined>((shape, name) => shape?.fields().get(name), this);
  }
}

/** The shapes of a document's messages. A broken message has an empty one, so that it spoils no other operation. */
export class Shapes {
  readonly #ofOne = memoize((schema: Fields) => new Shape([schema], this));

  constructor(readonly lineage: Lineage) {}

  of(...schemas: unknown[]): Shape {
    const [first] = schemas;
    if (schemas.length !== 1 || !isObject(first)) return new Shape(schemas, this);
    const target = Object.keys(first).length === 1 ? this.lineage.targetOf(first) : undefined;
    return this.#ofOne(isObject(target) ? target : first);
  }

  ofRequest(endpoint: Endpoint): Shape {
    return this.#ofBody(requestOf(endpoint));
  }

  ofResponse(endpoint: Endpoint, status?: number): Shape {
    return this.#ofBody(unlessRefused(() => findResponse(endpoint, status ?? usualStatus(endpoint)))[0]);
  }

  #ofBody(message: Message | undefined): Shape {
    const contents = message?.contents.filter(({ schema }) => schema !== undefined) ?? [];
    return this.of((contents.find(({ mediaType }) => kindOf(mediaType) === 'json') ?? contents[0])?.schema);
  }
}

export function requestOf(endpoint: Endpoint): Message | undefined {
  return unlessRefused(() => endpoint.request())[0];
}

export function parametersOf(endpoint: Endpoint): readonly Parameter[] {
  return requestOf(endpoint)?.parameters ?? [];
}
