import { setImmediate } from 'node:timers/promises';
import { Fake } from 'fluent-fake';
import { z } from 'zod';
import { figure, megabytes, printTable } from '../figures.mjs';

const CHECKPOINTS = [1000, 10_000, 50_000, 100_000];

// Names, bounds and patterns all differ, so that a cache keyed by any of them would grow.
const zodSchema = (n) =>
  z.object({ email: z.email(), [`count${n}`]: z.int().min(n), tag: z.string().regex(new RegExp(`^t${n}-[a-z]{3}$`)) });

const jsonSchema = (n) => ({
  type: 'object',
  properties: {
    email: { type: 'string', format: 'email' },
    [`count${n}`]: { type: 'integer', minimum: n },
    tag: { type: 'string', pattern: `^t${n}-[a-z]{3}$` },
  },
});

/** V8 keeps compiled code and regular expressions through the first few collections. */
async function liveBytes() {
  for (let pass = 0; pass < 10; pass++) {
    await setImmediate();
    gc();
  }
  return process.memoryUsage().heapUsed;
}

const records = [];
let made = 0;
for (const checkpoint of CHECKPOINTS) {
  for (; made < checkpoint; made++) {
    const schema = made % 2 === 0 ? zodSchema(made) : jsonSchema(made);
    Fake(schema, { seed: made }).begin().build();
  }
  records.push({ Schemas: figure(made), 'Live heap, MB': megabytes(await liveBytes()) });
}
printTable(records);
console.log('\nZod and JSON Schema in turn, one value from each, measured after garbage collection.');
