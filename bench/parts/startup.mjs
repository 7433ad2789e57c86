import { figure, median, printTable } from '../figures.mjs';
import { probe } from '../probe.mjs';

const ROUNDS = 15;
const MEASURES = {
  whole: 'From the start of the process',
  own: 'From the import, with Zod already loaded',
  cpu: 'CPU time of the process',
};

const rounds = Array.from({ length: ROUNDS }, () => ['fluent-fake', 'zocker'].map((tool) => probe('first-row', tool)));

printTable(
  Object.entries(MEASURES).map(([key, title]) => {
    const [ours, theirs] = [0, 1].map((side) => median(rounds.map((round) => round[side][key])));
    return {
      Measure: title,
      'fluent-fake, ms': figure(ours),
      'zocker, ms': figure(theirs),
      Ratio: figure(ours / theirs, 2),
    };
  }),
);
console.log(`\nMedians of ${ROUNDS} processes each, started in turn.`);
