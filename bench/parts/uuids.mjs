import assert from 'node:assert/strict';
import { Fake } from 'fluent-fake';
import { z } from 'zod';
import { figure, printTable } from '../figures.mjs';

const COUNT = 10_000_000;

// Each UUID is folded to 64 bits, so that all fit in 80 MB. Equal UUIDs fold alike, so no repeat can be missed.
const folded = new BigUint64Array(COUNT);
const start = performance.now();
let made = 0;
for (const uuid of Fake(z.uuid(), { seed: 1 }).createCollection(COUNT)) {
  const digits = uuid.replaceAll('-', '');
  folded[made++] = BigInt(`0x${digits.slice(0, 16)}`) ^ BigInt(`0x${digits.slice(16)}`);
}
const repeats = folded.sort().filter((value, index) => value === folded[index - 1]).length;

printTable([{ UUIDs: figure(made), Repeats: figure(repeats), Seconds: figure((performance.now() - start) / 1000, 1) }]);
assert.deepEqual({ made, repeats }, { made: COUNT, repeats: 0 });
