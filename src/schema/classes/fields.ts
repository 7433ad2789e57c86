import { FakeError, messageOf } from '../../errors/fake-error.js';
import { memoize } from '../../values/memoize.js';
import { getField } from '../../values/records.js';
import {
  decoratorsOf,
  findTransformer,
  lineageOf,
  metadataOf,
  type Class,
  type Decorator,
  type Discriminator,
} from './libraries.js';

/** All that a class says about one of its fields. */
export interface Field {
  readonly key: string;
  /** The field's key in the input, which `@Expose({ name })` may change. */
  readonly inputKey: string;
  readonly decorators: readonly Decorator[];
  readonly initial: unknown;
  /** The constructor that TypeScript recorded as the field's type. */
  readonly designType: unknown;
  /** The constructor given to `@Type`. For a list, it is that of the elements. */
  readonly givenType: unknown;
  readonly discriminator: Discriminator | undefined;
  /** Runs the field's `@Transform` functions, if it has any. */
  readonly transform: ((value: unknown, owner: object) => unknown) | undefined;
}

const PLAIN_TO_CLASS = 0;

export const transformerOf = memoize(findTransformer);

/** A class with validators has only the validated fields, since a whitelist would refuse any other. */
export const fieldsOf = memoize((target: Class): readonly Field[] => {
  const decorators = decoratorsOf(target);
  const blank = construct(target);
  const storage = transformerOf(target)?.storage;
  const keys =
    decorators.length > 0
      ? decorators.map(({ propertyName }) => propertyName)
      : [
          ...Object.keys(blank),
          ...lineageOf(target).flatMap((ancestor) => [...(storage?._typeMetadatas.get(ancestor)?.keys() ?? [])]),
          ...swaggerKeys(target),
        ];
  const ordered = new Set([...Object.keys(blank).filter((key) => keys.includes(key)), ...keys]);
  return [...ordered].map((key) => {
    const type = storage?.findTypeMetadata(target, key);
    const exposed = storage?.findExposeMetadata(target, key)?.options;
    const transforms = storage?.findTransformMetadatas(target, key, PLAIN_TO_CLASS) ?? [];
    const transform = (input: unknown, obj: object): unknown =>
      transforms.reduce(
        (value, step) => step.transformFn({ value, key, obj, type: PLAIN_TO_CLASS, options: {} }),
        input,
      );
    return {
      key,
      inputKey: (!exposed?.toPlainOnly && exposed?.name) || key,
      decorators: decorators.filter(({ propertyName }) => propertyName === key),
      initial: Object.hasOwn(blank, key) ? getField(blank, key) : undefined,
      designType: metadataOf('design:type', target, key),
      givenType: type?.typeFunction?.({ newObject: blank, object: {}, property: key }),
      discriminator: type?.options?.discriminator,
      transform: transforms.length > 0 ? transform : undefined,
    };
  });
});

/** Whether the value is a class of the user's, as opposed to a plain function or a built-in such as `Date`. */
export function isUserClass(value: unknown): value is Class {
  if (typeof value !== 'function' || !value.prototype) return false;
  const isBuiltIn = Reflect.get(globalThis, value.name) === value;
  const source = Function.prototype.toString.call(value);
  return !isBuiltIn && (/^class\b/.test(source) || decoratorsOf(value as Class).length > 0);
}

/** The class of the field's value, or of its elements. */
export function nestedClassOf({ givenType, designType, initial }: Field): Class | undefined {
  const [sample] = [initial].flat();
  return [givenType, designType, (sample as object | undefined)?.constructor].find(isUserClass);
}

function construct(target: Class): object {
  try {
    return new target();
  } catch (cause) {
    const problem = `${target.name} cannot be constructed without arguments (${messageOf(cause)})`;
    throw new FakeError('INVALID_SCHEMA', `${problem}; ${schemaAdvice(target)}`, { cause });
  }
}

export function schemaAdvice({ name }: Class): string {
  return `describe its data with a schema, as in Fake(schema).asInstanceOf(${name || 'Class'})`;
}

function swaggerKeys(target: Class): string[] {
  const keys = metadataOf('swagger/apiModelPropertiesArray', target);
  return Array.isArray(keys) ? keys.map((key) => String(key).slice(1)) : [];
}
