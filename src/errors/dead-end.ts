import type { Path } from '../values/path.js';
import type { FakeErrorCode } from './fake-error.js';

/**
 * Thrown where one way of making a value fails, so that the plan can try another. It is no `Error`, because a search
 * throws thousands and a stack trace costs more than a row. The one that ends a build becomes a `FakeError`.
 */
export class DeadEnd {
  /** Set by the plan, at the first place that knows it. */
  path: Path | undefined;

  constructor(
    readonly code: FakeErrorCode,
    /** What failed and what to do, without the path: "no integer is at least 9 and at most 3; …". */
    readonly problem: string,
    readonly cause?: unknown,
  ) {}

  /** Whether other random draws would fail in the same way. */
  get isCertain(): boolean {
    return this.code === 'UNSATISFIABLE' || this.code === 'LIMIT_EXCEEDED';
  }
}
