import { FakeError } from '../../errors/fake-error.js';
import { memoize, once } from '../../values/memoize.js';
import { isObject, isPlainObject } from '../../values/records.js';
import { ANY_OBJECT, literals, ref, shapeOf } from '../tree/nodes.js';
import type { Node } from '../tree/tree.js';
import type { LoadedSchema } from '../validator.js';
import { fieldsOf, schemaAdvice, type Field } from './fields.js';
import { decoratorsOf, type Class } from './libraries.js';
import { readField } from './read-field.js';
import { withInstances } from './static-schema.js';
import { plainOutput } from './instances.js';
import { classValidator } from './validators.js';

/** A field of unknown type keeps its initial value, and takes whatever is assigned. */
const UNTYPED: Node = literals([undefined]);

/** Reads a class from its validators, else from its static schema, else from its fields' types. */
export function readClass(target: Class, readSchema: (schema: object) => LoadedSchema): LoadedSchema {
  const schema = staticSchemaOf(target);
  if (schema && decoratorsOf(target).length === 0) return withInstances(target, readSchema(schema));
  const loaded = readFields(target);
  refuseIfSilent(target);
  return loaded;
}

/** Whether the value is a class that is meant as a schema: it has validators or a static schema. */
export function isSchemaClass(value: unknown): boolean {
  if (typeof value !== 'function' || !value.prototype) return false;
  return staticSchemaOf(value) !== undefined || decoratorsOf(value as Class).length > 0;
}

function staticSchemaOf(target: object): object | undefined {
  const schema: unknown = Reflect.get(target, 'schema');
  if (!isObject(schema) && typeof schema !== 'function') return undefined;
  return isPlainObject(schema) || '~standard' in schema ? schema : undefined;
}

const propertiesOf = memoize((target: Class): ReadonlyMap<string, Node> => {
  return new Map(fieldsOf(target).map((field) => [field.inputKey, readField(field, readNested) ?? UNTYPED]));
});

const typedProperties = memoize(
  (target: Class) => new Map([...propertiesOf(target)].filter(([, node]) => node !== UNTYPED)),
);

const readFields = memoize((target: Class): LoadedSchema => {
  const validator = classValidator(target, () => typedProperties(target));
  const read = (): Node => ({ kind: 'refined', inner: objectNode(target), validator, transforms: false });
  return {
    tree: ref(read, { origins: [target], name: target.name }),
    validator,
    parses: true,
    plainOutput,
    converts: once(() => fieldsOf(target).some(({ transform }) => transform)),
  };
});

function readNested(target: Class, tag?: readonly [string, string]): Node {
  if (tag) return ref(() => objectNode(target, tag), { origins: [target], name: target.name });
  return ref(() => readFields(target).tree);
}

function objectNode(target: Class, tag?: readonly [string, string]): Node {
  const properties = new Map(propertiesOf(target));
  const fields = fieldsOf(target).filter((field) => properties.get(field.inputKey) !== UNTYPED && isRequired(field));
  const required = new Set(fields.map(({ inputKey }) => inputKey));
  if (tag) {
    properties.set(tag[0], literals([tag[1]]));
    required.add(tag[0]);
  }
  return shapeOf('object', { object: { ...ANY_OBJECT, properties, required } });
}

function isRequired({ decorators, initial }: Field): boolean {
  return initial === undefined && decorators.every(({ type }) => type !== 'conditionalValidation');
}

/** A lone empty initial value, such as `name = ''`, may be there only to satisfy the compiler. */
function refuseIfSilent(target: Class): void {
  if (decoratorsOf(target).length > 0) return;
  const [first, ...others] = fieldsOf(target).filter(({ inputKey }) => typedProperties(target).has(inputKey));
  const isTelling = others.length > 0 || !!(first?.initial || first?.designType || first?.givenType);
  const needsArguments =
    target.length > 0 &&
    fieldsOf(target).some((field) => field.initial === undefined && !typedProperties(target).has(field.inputKey));
  if (isTelling && !needsArguments) return;
  const problem = needsArguments ? 'takes arguments of unknown types' : 'tells too little about its fields';
  const remedy = `add class-validator decorators, or ${schemaAdvice(target)}`;
  throw new FakeError('INVALID_SCHEMA', `the class ${target.name} ${problem}; ${remedy}`);
}
