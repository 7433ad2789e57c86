export type Class<Args = never> = new (...args: Extract<Args, readonly unknown[]>) => object;

/** Unlike `ConstructorParameters`, this sees up to four overloads. */
export type ConstructorArguments<T> = T extends {
  new (...args: infer A): unknown;
  new (...args: infer B): unknown;
  new (...args: infer C): unknown;
  new (...args: infer D): unknown;
}
  ? A | B | C | D
  : never;

type CallArguments<F> = F extends {
  (...args: infer A): unknown;
  (...args: infer B): unknown;
  (...args: infer C): unknown;
  (...args: infer D): unknown;
}
  ? A | B | C | D
  : never;

export type MethodName<T> = unknown extends T
  ? string
  : T extends unknown
    ? { [K in keyof T]-?: NonNullable<T[K]> extends CallableFunction ? K : never }[keyof T] & string
    : never;

export type MethodArguments<T, Name> = unknown extends T
  ? unknown[]
  : T extends unknown
    ? Name extends keyof T
      ? CallArguments<T[Name]>
      : never
    : never;

/** The data of an instance: its members without its methods. */
export type Fields<Instance> = [MethodName<Instance>] extends [never] ? Instance : Omit<Instance, MethodName<Instance>>;
