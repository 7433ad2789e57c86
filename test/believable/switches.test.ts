import { believable, Fake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { generatorsBehind, SWITCHES } from '../../src/believable/switches.js';
import { TOPICS } from '../../src/believable/topics/all.js';

it('puts every generator behind exactly one switch', () => {
  const generators = TOPICS.flatMap(({ names }) => Object.keys(names));
  expect(SWITCHES.flatMap(generatorsBehind).sort()).toEqual([...generators, 'example'].sort());
});

it('switches a domain off as a whole, and leaves the others', () => {
  const Schema = z.object({ routingNumber: z.string(), bic: z.string(), vin: z.string() });
  const builtIn = (without: ('banking' | 'vehicles')[]) =>
    Fake(Schema, { modules: [believable({ without })] })
      .explain()
      .split('built-in').length - 1;
  expect([builtIn([]), builtIn(['vehicles']), builtIn(['banking'])]).toEqual([3, 2, 1]);
});

it("refuses the name of a domain's own generator", () => {
  expect(() => believable({ without: ['operationsFigure' as never] })).toThrow('is not a generator');
});
