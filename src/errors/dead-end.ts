import type { Path } from '../values/path.js';
import type { FakeErrorCode } from './fake-error.js';

/**
 * Thrown when one way of making a value fails, so that the plan can try another. It does not extend `Error`, because a
 * search throws thousands and a stack trace is slow to capture. If it ends a build, it is converted to a `FakeError`.
 */
export class DeadEnd {
  /** Where in the data generation failed. The plan fills this in, as generators do not know their path. */
  path: Path | undefined = undefined;

  constructor(
    readonly code: FakeErrorCode,
    /** What failed and what to do, without the path: "no integer is at least 9 and at most 3; …". */
    readonly problem: string,
    readonly cause?: unknown,
  ) {}

  /** Whether a retry with other random draws would fail in the same way. */
  get isCertain(): boolean {
    return this.code === 'UNSATISFIABLE' || this.code === 'LIMIT_EXCEEDED';
  }
}
