import { EXCESSIVE } from '../excessive-schemas.mjs';
import { figure, printTable } from '../figures.mjs';
import { probe } from '../probe.mjs';

printTable(
  Object.keys(EXCESSIVE).map((name) => {
    const { code, milliseconds } = probe('refusal', name, { nodeFlags: ['--max-old-space-size=512'] });
    return { Schema: name, Error: code, 'Time, ms': figure(milliseconds) };
  }),
);
console.log('\nEach in a new process that has built one value, from the call to the error.');
