import { FakeError } from '../../errors/fake-error.js';
import { getField } from '../../values/records.js';

export type Class = new (...args: unknown[]) => object;

/** What one of class-validator's decorators recorded. */
export interface Decorator {
  readonly type: string;
  readonly name?: string;
  readonly propertyName: string;
  readonly constraints?: readonly unknown[];
  readonly constraintCls?: object;
  readonly message?: unknown;
  readonly each?: boolean;
  readonly validateIf?: unknown;
}

export interface Constraint {
  readonly name?: string;
  readonly async?: boolean;
  readonly instance: { validate(value: unknown, context: object): unknown; defaultMessage?(context: object): string };
}

interface ValidatorStorage {
  getTargetValidationMetadatas(target: Class, schema: string, always: boolean, strictGroups: boolean): Decorator[];
  getTargetValidatorConstraints(target: object | undefined): Constraint[];
}

export interface ValidationError {
  readonly property?: string;
  readonly constraints?: Readonly<Record<string, string>>;
  readonly children?: readonly ValidationError[];
}

export interface Discriminator {
  readonly property: string;
  readonly subTypes: readonly { readonly name: string; readonly value: Class }[];
}

export interface TransformerStorage {
  readonly _typeMetadatas: ReadonlyMap<object, ReadonlyMap<string, unknown>>;
  findTypeMetadata(
    target: Class,
    key: string,
  ): { typeFunction?: (context: object) => unknown; options?: { discriminator?: Discriminator } } | undefined;
  findTransformMetadatas(target: Class, key: string, direction: number): { transformFn(context: object): unknown }[];
  findExposeMetadata(target: Class, key: string): { options?: { name?: string; toPlainOnly?: boolean } } | undefined;
}

export interface Transformer {
  readonly storage: TransformerStorage;
  plainToClass(target: Class, plain: unknown): object;
}

/** class-validator shares its records between copies through a global, which exists once a decorator has run. */
function validatorStorage(): ValidatorStorage | undefined {
  return Reflect.get(globalThis, 'classValidatorMetadataStorage') as ValidatorStorage | undefined;
}

export function decoratorsOf(target: Class): Decorator[] {
  return validatorStorage()?.getTargetValidationMetadatas(target, '', false, false) ?? [];
}

export function constraintsOf({ constraintCls }: Decorator): Constraint[] {
  return validatorStorage()?.getTargetValidatorConstraints(constraintCls) ?? [];
}

export function findValidateSync(target: Class): (instance: object) => ValidationError[] {
  const modules = loadedModules();
  const path = Object.keys(modules).find((name) => /[\\/]class-validator[\\/]cjs[\\/]index\.js$/.test(name));
  const found = path && getField(modules[path]?.exports, 'validateSync');
  if (typeof found === 'function') return found as (instance: object) => ValidationError[];
  const problem = `the decorators of ${target.name} cannot be checked, as class-validator is inside a bundle`;
  throw new FakeError('INVALID_SCHEMA', `${problem}; run in Node with it external, or use a schema and asInstanceOf()`);
}

/** Each copy of class-transformer has records of its own, so the copy that knows the class is preferred. */
export function findTransformer(target: Class): Transformer | undefined {
  const modules = loadedModules();
  const copies = Object.keys(modules)
    .filter((name) => /[\\/]class-transformer[\\/]cjs[\\/]index\.js$/.test(name))
    .map((path) => ({
      plainToClass: getField(modules[path]?.exports, 'plainToClass'),
      storage: getField(modules[path.replace(/index\.js$/, 'storage.js')]?.exports, 'defaultMetadataStorage'),
    }))
    .filter(({ storage }) => storage) as Transformer[];
  const knows = (records: unknown): boolean =>
    records instanceof Map && lineageOf(target).some((ancestor) => records.has(ancestor));
  return copies.find(({ storage }) => Object.values(storage).some(knows)) ?? copies[0];
}

export function lineageOf(target: object): object[] {
  const parent: unknown = Object.getPrototypeOf(target);
  return typeof parent === 'function' ? [target, ...lineageOf(parent)] : [target];
}

/** Reads what reflect-metadata holds, if the user has loaded it. */
export function metadataOf(name: string, target: Class, key?: string): unknown {
  const { getMetadata } = Reflect as { getMetadata?: (name: string, target: unknown, key?: string) => unknown };
  return getMetadata?.(name, target.prototype, key);
}

type Modules = Readonly<Record<string, { readonly exports: unknown } | undefined>>;

/**
 * Returns the modules that the user's program has loaded. Taking the libraries from here loads nothing, gives the
 * user's own copies, and leaves a bundler no import to follow. Jest keeps its own list, on `module.require`.
 */
function loadedModules(): Modules {
  const sandboxed: unknown =
    typeof module === 'object' ? Reflect.get(Object(Reflect.get(module, 'require')), 'cache') : undefined;
  if (sandboxed) return sandboxed as Modules;
  if (typeof process === 'undefined') return {};
  return process.getBuiltinModule?.('node:module').createRequire(process.execPath).cache ?? {};
}
