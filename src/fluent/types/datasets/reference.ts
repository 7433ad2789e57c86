import type { Context, UntypedRow } from '../context.js';

declare const referent: unique symbol;

/**
 * Stands for a field of another collection in a dataset.
 * @example Fake(Order).createCollection(50).assign('userId', ref('users', 'id'))
 */
export interface Reference<Name extends string = string, Path extends string = string> {
  readonly [referent]: { readonly name: Name; readonly path: Path };
}

/** What `where` can read of the row that is being made. */
interface Referrer<Self> {
  readonly self: Self;
  readonly rowOf: Context<Self>['rowOf'];
}

export interface ReferenceOptions<Row = UntypedRow, Self = UntypedRow> {
  /**
   * Limits the reference to the rows that agree with this one in these top-level fields.
   * @example ref('members', 'id', { same: 'teamId' })
   */
  readonly same?: string | readonly string[] | undefined;
  /**
   * Limits the reference to the rows that pass. Annotate the parameters to have their fields checked.
   * @example ref('members', 'id', { where: (member, { self }) => member.teamId === self.teamId })
   */
  readonly where?: ((row: Row, context: Referrer<Self>) => boolean) | undefined;
}
