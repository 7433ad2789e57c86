import { FakeError } from '../../errors/fake-error.js';
import { formatPath, type Path } from '../../values/path.js';
import type { DrawContext, Edit } from './step.js';

/** Gives a reference its value from the rows of the dataset that is being built. */
export type Related = (reference: Reference, context: DrawContext) => unknown;

/** What `ref` returns: a field of the rows of a dataset's part. */
export class Reference {
  constructor(
    readonly part: string,
    readonly field: Path,
  ) {}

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
