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
    import { Fake } from 'fluent-fake';
    console.log(Fake(Booking).build());`,
};

// The entry lies in the package, so that the bundler finds `fluent-fake` by its own export conditions.
const ENTRY = fileURLToPath(new URL('entry.mjs', import.meta.url));

async function bundle(program) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === ENTRY ? id : null),
    load: (id) => (id === ENTRY ? program : null),
  };
  const options = { input: ENTRY, plugins: [entry], platform: 'browser', write: false, output: { minify: true } };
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
