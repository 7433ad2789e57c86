import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ageOn, birthWindow, instantOf } from '../../../src/believable/data/calendar.js';

const DAY = 86_400_000;

describe('the calendar', () => {
  it('gives exactly the days of birth for an age, leap days included', () => {
    const nows = fc.oneof(fc.integer({ min: 0, max: 4e12 }), fc.constant(Date.parse('2028-02-29T10:00Z')));
    const property = fc.property(nows, fc.nat(100), (now, age) => {
      const { min, max } = birthWindow({ min: age, max: age }, now);
      expect([min - DAY, min, max, max + DAY].map((birth) => ageOn(now, birth))).toEqual([age + 1, age, age, age - 1]);
    });
    fc.assert(property, { seed: 1 });
  });

  it('reads dates, texts and Unix times alike, in UTC', () => {
    const instant = Date.UTC(2024, 4, 5);
    const spellings = [
      new Date(instant),
      '2024-05-05',
      '2024-05-05 00:00',
      '2024-05-05T02:00:00+02:00',
      instant,
      instant / 1000,
    ];
    expect(new Set(spellings.map(instantOf))).toEqual(new Set([instant]));
    expect(['soon', null, new Date(NaN)].map(instantOf)).toEqual([undefined, undefined, undefined]);
  });
});
