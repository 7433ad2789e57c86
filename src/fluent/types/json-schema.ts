import type { FromSchema, JSONSchema } from 'json-schema-to-ts';

/** Keywords that `FromSchema` would misread. */
type UnreadKeyword = 'prefixItems' | '$dynamicRef' | '$recursiveRef';

/** Keywords that say more about a value than that it is an object or an array. */
type TellingKeyword =
  'properties' | 'additionalProperties' | 'items' | 'enum' | 'const' | '$ref' | `${'all' | 'any' | 'one'}Of`;

type Pointed<Node, Pointer> = Pointer extends `${infer Key}/${infer Rest}`
  ? Pointed<Node[Key & keyof Node], Rest>
  : Node[Pointer & keyof Node];

type BadReference<Reference, Root, Followed, Depth extends 0[]> = Reference extends Followed
  ? true
  : Reference extends `#/${infer Pointer}`
    ? [Pointed<Root, Pointer>] extends [never]
      ? true
      : Unreadable<Pointed<Root, Pointer>, Root, Followed | Reference, Depth>
    : true;

/** Includes `true` if the schema is recursive, refers outside itself, is very deep or has an unread keyword. */
type Unreadable<Node, Root, Followed = never, Depth extends 0[] = []> = Node extends object
  ? Depth['length'] extends 14
    ? true
    : Node extends readonly unknown[]
      ? Unreadable<Node[number], Root, Followed, [...Depth, 0]>
      : [keyof Node & UnreadKeyword] extends [never]
        ? | Unreadable<Node[keyof Node], Root, Followed, [...Depth, 0]>
          | (Node extends { readonly $ref: infer Reference extends string }
              ? BadReference<Reference, Root, Followed, [...Depth, 0]>
              : never)
        : true
  : never;

type IsReadonly<T> =
  (<U>() => U extends { [K in keyof T]: T[K] } ? 1 : 0) extends <U>() => U extends Readonly<T> ? 1 : 0 ? true : false;

/** Whether this is one schema written `as const`, and not a type for many schemas. */
type IsConstant<Schema> = string extends keyof Schema
  ? false
  : Record<never, never> extends Schema
    ? false
    : IsReadonly<Schema>;

type Tells<Schema> = Schema extends { readonly type: 'string' | 'number' | 'integer' | 'boolean' | readonly string[] }
  ? true
  : [keyof Schema & TellingKeyword] extends [never]
    ? false
    : true;

/** The type that an `as const` JSON Schema gives; `never` if it cannot be told. */
export type JsonSchemaValue<Schema> = [IsConstant<Schema>, Tells<Schema>] extends [true, true]
  ? true extends Unreadable<Schema, Schema>
    ? never
    : Schema extends JSONSchema
      ? FromSchema<Schema, { keepDefaultedPropertiesOptional: true }>
      : never
  : never;

/** Refuses a schema whose type cannot be told, which leaves it to the untyped signature. */
export type TypedJsonSchema<Schema> = [JsonSchemaValue<Schema>] extends [never] ? never : Schema;
