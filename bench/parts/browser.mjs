import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import { figure, printTable } from '../figures.mjs';

const pathOf = (specifier) => JSON.stringify(fileURLToPath(import.meta.resolve(specifier)));
const SCHEMA = `import { Booking } from ${pathOf('../booking.mjs')};`;

const PROGRAMS = {
  'The Zod schema alone': `${SCHEMA} console.log(Booking.parse({}));`,
  'With faker by hand, English only': `${SCHEMA}
    import { faker } from ${pathOf('@faker-js/faker/locale/en')};
    import { bookingBy } from ${pathOf('../hand-written-booking.mjs')};
    console.log(Booking.parse(bookingBy(faker)));`,
  'With one build of fluent-fake': `${SCHEMA}
    import { Fake } from ${pathOf('fluent-fake')};
    console.log(Fake(Booking).build());`,
};

async function bundle(program) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? program : null),
  };
  const options = { input: 'entry', plugins: [entry], platform: 'browser', write: false, output: { minify: true } };
  return (await build(options)).output.map(({ code }) => code).join('');
}

const rows = [];
for (const [Bundle, program] of Object.entries(PROGRAMS)) {
  const code = await bundle(program);
  rows.push({
    Bundle,
    'Minified, kB': figure(Buffer.byteLength(code) / 1000),
    'Gzipped, kB': figure(gzipSync(code).length / 1000),
  });
}
printTable(rows);
