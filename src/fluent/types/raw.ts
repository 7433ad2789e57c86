declare const rawValue: unique symbol;

/** What `raw` returns. Any field takes it. */
export interface Raw<Value = unknown> {
  readonly [rawValue]: Value;
}
