/** A valid input at an edge of the schema. */
export interface BoundaryCase<Input = unknown> {
  /** Says which edge, in words fit for a test's name. */
  readonly label: string;
  /** The dotted path of the field that is at its edge; empty for the whole value. */
  readonly path: string;
  /** The whole input. */
  readonly value: Input;
}

/** An input that the schema rejects, where possible for one reason alone. */
export interface InvalidCase {
  /** Says what is wrong, in words fit for a test's name. */
  readonly label: string;
  /** The dotted path of the field that is wrong; empty for the whole value. */
  readonly path: string;
  /** The JSON Schema keyword that it breaks, such as `minimum`. */
  readonly keyword: string;
  /** The whole input. */
  readonly value: unknown;
}
