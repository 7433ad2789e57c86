/** A server on loopback, and a way to look at its tables. */
export interface RunningServer {
  readonly baseUrl: string;
  readonly document: object;
  /** The credentials that it takes. */
  readonly headers: Record<string, string>;
  /** A copy of every row, by table. */
  rows(): Record<string, object[]>;
  close(): Promise<void>;
}
