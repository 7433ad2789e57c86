import { Fake, FakeError } from 'fluent-fake';
import { figure, median, millisecondsOf, percentile, printTable } from '../figures.mjs';
import { filesUnder, readJson } from '../schema-files.mjs';

const folder = process.argv[2];
const files = folder ? filesUnder(folder, /\.json$/) : [];
if (files.length === 0) {
  console.log('Skipped: give --schemas a folder that holds .json files.');
  process.exit();
}

let refused = 0;
const times = files.map((file) => {
  const schema = readJson(file);
  return millisecondsOf(() => {
    try {
      Fake(schema, { seed: 1 }).begin().build();
    } catch (error) {
      if (!(error instanceof FakeError)) throw error;
      refused++;
    }
  });
});

printTable([
  {
    Schemas: figure(files.length),
    Refused: figure(refused),
    'Median, ms': figure(median(times), 1),
    '99th percentile, ms': figure(percentile(times, 0.99), 1),
    'Slowest, ms': figure(percentile(times, 1), 1),
  },
]);
console.log('\nOne process. Each time covers reading the schema, compiling, generating and validating.');
