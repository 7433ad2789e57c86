import type { Plan } from '../../plan/core/plan.js';
import { ANY_NUMBER, ANY_SIZE, ANY_STRING } from '../../schema/tree/nodes.js';
import { Type, type Shape } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { drawMixture } from './fragments.js';
import { compileHostileInstant, DATE_RANGE } from './instants.js';
import type { DrawHostile } from './mood.js';
import { compileHostileBigInt, compileHostileNumber } from './numbers.js';
import { compileHostileText } from './texts.js';

const LARGEST_FILE = 2 ** 20;
const FILE_ENDINGS = ['', '.txt', '.TXT', '.tar.gz', '.'];

const drawersOf = memoize<Plan, (shape: Shape) => Map<number, DrawHostile | undefined>>(() => memoize(() => new Map()));

/** How to draw hostile values of one type for a shape. The plain generator already covers lists of values and booleans. */
export function hostileScalar(plan: Plan, shape: Shape, type: number): DrawHostile | undefined {
  const drawers = drawersOf(plan)(shape);
  if (!drawers.has(type)) drawers.set(type, shape.values ? undefined : compile(plan, shape, type));
  return drawers.get(type);
}

function compile(plan: Plan, shape: Shape, type: number): DrawHostile | undefined {
  const { now } = plan.settings;
  switch (type) {
    case Type.string: {
      const rules = shape.string ?? ANY_STRING;
      return compileHostileText(rules, (random) => plan.stringFor(rules)(random), now);
    }
    case Type.number:
      return compileHostileNumber(shape.number ?? ANY_NUMBER, plan.schema);
    case Type.bigint:
      return compileHostileBigInt(shape.bigint ?? {});
    case Type.date: {
      const instant = compileHostileInstant(shape.date, DATE_RANGE, now);
      return (random, lean) => new Date(instant(random, lean) as number);
    }
    case Type.file:
      return compileHostileFile(shape.file, now);
    default:
      return undefined;
  }
}

function compileHostileFile(rules: Shape['file'], now: number): DrawHostile | undefined {
  const { min, max } = rules?.size ?? ANY_SIZE;
  const { mimeTypes = ['text/plain', 'image/png', ''] } = rules ?? {};
  if (min > Math.min(max, LARGEST_FILE)) return undefined;
  return (random, lean) => {
    const size = lean === 'most' ? Math.min(max, LARGEST_FILE) : lean ? min : Math.min(max, min + random.below(300));
    const bytes = new Uint8Array(size).fill(random.below(256));
    const name = drawMixture(random) + random.pick(FILE_ENDINGS);
    return new File([bytes], name, { type: random.pick(mimeTypes), lastModified: now });
  };
}
