import { Fake } from 'fluent-fake';
import { z } from 'zod';
import { figure, median, millisecondsOf, printTable } from '../figures.mjs';

const BATCH = 2000;
const ROUNDS = 7;

let calls = 0;
const checks = {
  "`z.string().startsWith('usr_')`": z.string().startsWith('usr_'),
  'The same as a refinement': z.string().refine((text) => ++calls && text.startsWith('usr_')),
  'A pattern as a refinement': z.string().refine((text) => ++calls && /^[A-Z]{3}-\d+$/.test(text)),
};

printTable(
  Object.entries(checks).map(([name, code]) => {
    const rows = Fake(z.object({ code })).createCollection(BATCH);
    calls = 0;
    const times = Array.from({ length: ROUNDS }, () => millisecondsOf(() => rows.build()));
    return {
      Check: name,
      'Calls a row': figure(calls / BATCH / ROUNDS, 1),
      'Rows a second': figure((BATCH * 1000) / median(times)),
    };
  }),
);
console.log(`\nMedians of ${ROUNDS} rounds of ${figure(BATCH)} rows of one field.`);
