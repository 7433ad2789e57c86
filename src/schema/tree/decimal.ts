import { ANY_NUMBER, shapeOf } from './nodes.js';
import type { Refined } from './tree.js';

const AMOUNT = shapeOf('number', { number: { ...ANY_NUMBER, min: 0, multiplesOf: [0.01] } });

/** For the `Decimal` of decimal.js or Prisma, tells how to make one: from a number that suits the field's name. */
export function decimalSource(type: object | undefined): Pick<Refined, 'target' | 'encode'> {
  if (typeof type !== 'function' || typeof Reflect.get(type, 'isDecimal') !== 'function') return {};
  return { target: AMOUNT, encode: (amount) => [Reflect.construct(type, [amount])] };
}
