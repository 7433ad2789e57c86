import fc from 'fast-check';
import { arbitrary } from 'fluent-fake/fast-check';
import { z } from 'zod';
import { figure, median, millisecondsOf, printTable } from '../figures.mjs';

const ROUNDS = 101;

const day = fc
  .date({ min: new Date('1900-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));

const PAIRS = {
  'A user of five fields': [
    z.object({
      id: z.uuid(),
      name: z.string().min(1),
      email: z.email(),
      site: z.url(),
      age: z.int().min(0).optional(),
    }),
    fc.record(
      { id: fc.uuid(), name: fc.string({ minLength: 1 }), email: fc.emailAddress(), site: fc.webUrl(), age: fc.nat() },
      { requiredKeys: ['id', 'name', 'email', 'site'] },
    ),
  ],
  'An order with a list of lines': [
    z.object({ lines: z.array(z.object({ sku: z.string().regex(/^[A-Z]{2}\d{5}$/), count: z.int().min(1).max(99) })) }),
    fc.record({
      lines: fc.array(fc.record({ sku: fc.stringMatching(/^[A-Z]{2}\d{5}$/), count: fc.integer({ min: 1, max: 99 }) })),
    }),
  ],
  'Two dates that a refinement orders': [
    z.object({ start: z.iso.date(), end: z.iso.date() }).refine(({ start, end }) => start <= end),
    fc.record({ start: day, end: day }).filter(({ start, end }) => start <= end),
  ],
  'One text': [z.string().max(200), fc.string({ maxLength: 200 })],
};

printTable(
  Object.entries(PAIRS).map(([Schema, [schema, byHand]]) => {
    const rounds = Array.from({ length: ROUNDS }, (_, seed) =>
      [arbitrary(schema), byHand].map((values) =>
        millisecondsOf(() =>
          fc.assert(
            fc.property(values, () => true),
            { seed },
          ),
        ),
      ),
    );
    const [ours, theirs] = [0, 1].map((side) => median(rounds.map((times) => times[side])));
    return {
      Schema,
      'arbitrary, ms': figure(ours, 1),
      'By hand, ms': figure(theirs, 1),
      Ratio: figure(ours / theirs, 1),
    };
  }),
);
console.log(`\nMedians of ${ROUNDS} properties of 100 runs each.`);
