declare const referent: unique symbol;

/**
 * Stands for a field of another collection in a dataset.
 * @example Fake(Order).createCollection(50).assign('userId', ref('users', 'id'))
 */
export interface Reference<Name extends string = string, Path extends string = string> {
  readonly [referent]: { readonly name: Name; readonly path: Path };
}
