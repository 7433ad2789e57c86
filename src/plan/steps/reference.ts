import { FakeError } from '../../errors/fake-error.js';
import { formatPath, type Path } from '../../values/path.js';
import type { DrawContext, Edit } from './step.js';

/** Gives a reference its value from the rows of the dataset that is being built. */
export type Related = (reference: Reference, context: DrawContext) => Picked;

/** What a computed value or a `where` can read of the row being made. */
export interface RowContext {
  readonly self: unknown;
  /** The row that the reference at `path` picked, or undefined if it is blank. */
  readonly rowOf: (path: string) => unknown;
}

/** A reference's value, with the row that it came from. A blank reference has no row. */
export class Picked {
  constructor(
    readonly reference: Reference,
    readonly value: unknown,
    readonly row?: unknown,
    /** When that row was created, in milliseconds since 1970. */
    readonly createdAt?: number,
  ) {}
}

export interface PickAt {
  readonly path: readonly string[];
  readonly picked: Picked;
}

/** What `ref` returns: a field of the rows of a dataset's part. */
export class Reference {
  constructor(
    readonly part: string,
    readonly field: Path,
    readonly where?: (row: unknown, context: RowContext) => unknown,
    /** The fields in which the picked row must equal the referring one. */
    readonly same: readonly string[] = [],
    /** Narrows the choice to some of the part's keys, by their indexes, without testing each row. */
    readonly among?: (context: RowContext) => readonly number[] | undefined,
  ) {}

  get isLimited(): boolean {
    return this.where !== undefined || this.same.length > 0 || this.among !== undefined;
  }

  toString(): string {
    return `ref("${this.part}", "${formatPath(this.field)}")`;
  }

  drawnAt(path: Path): Edit {
    const draw = (context: DrawContext): unknown => {
      const { related } = context.itemAddress;
      if (related) return related(this, context);
      throw new FakeError(
        'INVALID_ARGUMENT',
        `${this} has no rows to choose from; build this through dataset({ … }), by assign and not by a rule`,
        {
          path,
        },
      );
    };
    return { kind: 'draw', path, label: String(this), draw };
  }
}
