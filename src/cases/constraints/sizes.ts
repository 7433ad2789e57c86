import { ANY, ANY_ARRAY, ANY_OBJECT, ANY_SIZE, ANY_STRING, shapeOf, type ShapeRules } from '../../schema/tree/nodes.js';
import type { Range, Shape } from '../../schema/tree/tree.js';
import { SIDES, type BoundSide } from './bounds.js';
import { CASE_LIMITS } from '../limits.js';
import { describesType, ownShape, wholeShape, type CaseTarget } from '../targets/case-target.js';

export type SizedType = 'string' | 'array' | 'set' | 'object' | 'map' | 'file';

/** A least or greatest size. */
export interface SizeBound {
  readonly type: SizedType;
  readonly side: BoundSide;
  readonly keyword: string;
  readonly size: number;
}

interface SizeKind {
  readonly noun: 'Length' | 'Items' | 'Properties';
  readonly largest: number;
  readonly rangeIn: (shape: Shape) => Range | undefined;
  readonly rules: (size: Range) => ShapeRules;
}

const { characters, elements, bytes } = CASE_LIMITS;

const SIZE_KINDS: Readonly<Record<SizedType, SizeKind>> = {
  string: {
    noun: 'Length',
    largest: characters,
    rangeIn: ({ string }) => string?.length,
    rules: (length) => ({ string: { ...ANY_STRING, length } }),
  },
  array: {
    noun: 'Items',
    largest: elements,
    rangeIn: ({ array }) => array?.length,
    rules: (length) => ({ array: { ...ANY_ARRAY, length } }),
  },
  set: {
    noun: 'Items',
    largest: elements,
    rangeIn: ({ set }) => set?.size,
    rules: (size) => ({ set: { size, element: ANY } }),
  },
  object: {
    noun: 'Properties',
    largest: elements,
    rangeIn: ({ object }) => object?.size,
    rules: (size) => ({ object: { ...ANY_OBJECT, size } }),
  },
  map: {
    noun: 'Properties',
    largest: elements,
    rangeIn: ({ map }) => map?.size,
    rules: (size) => ({ map: { size, key: ANY, value: ANY } }),
  },
  file: { noun: 'Length', largest: bytes, rangeIn: ({ file }) => file?.size, rules: (size) => ({ file: { size } }) },
};

export function ofSize(type: SizedType, min: number, max = min): Shape {
  return shapeOf(type, SIZE_KINDS[type].rules({ min, max }));
}

/**
 * The size limits that the target's own schema sets, except those overridden by tighter ones or too large to build. A
 * missing minimum counts as zero.
 */
export function sizeBoundsOf(caseTarget: CaseTarget): SizeBound[] {
  const types = (Object.keys(SIZE_KINDS) as SizedType[]).filter((type) => describesType(caseTarget, type));
  return types.flatMap((type) => {
    const { noun, largest, rangeIn } = SIZE_KINDS[type];
    const [own = ANY_SIZE, whole = ANY_SIZE] = [rangeIn(ownShape(caseTarget)), rangeIn(wholeShape(caseTarget))];
    return SIDES.filter((side) => own[side] === whole[side] && own[side] <= largest).map((side) => ({
      type,
      side,
      keyword: side + noun,
      size: own[side],
    }));
  });
}
