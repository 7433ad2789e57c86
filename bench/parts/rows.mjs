import { faker } from '@faker-js/faker/locale/en';
import { Fake } from 'fluent-fake';
import { generateSync } from 'json-schema-faker';
import { zocker } from 'zocker';
import { z } from 'zod';
import { Booking } from '../booking.mjs';
import { figure, median, millisecondsOf, printTable } from '../figures.mjs';

const BATCH = 2000;
const ROUNDS = 15;
const BASELINE = 'faker by hand';

const bookingJson = z.toJSONSchema(Booking);
const oneByOne = (make) => () => Array.from({ length: BATCH }, (_, index) => make(index));

function bookingByHand() {
  const name = { firstName: faker.person.firstName(), lastName: faker.person.lastName() };
  const room = () => ({
    code: faker.string.alpha({ length: 2, casing: 'upper' }) + faker.string.numeric(5),
    nights: faker.number.int({ min: 1, max: 14 }),
    price: faker.number.float({ min: 40, max: 900, fractionDigits: 2 }),
  });
  return {
    id: faker.string.uuid(),
    state: faker.helpers.arrayElement(Booking.shape.state.options),
    bookedAt: faker.date.recent().toISOString(),
    guest: {
      firstName: name.firstName,
      lastName: name.lastName,
      email: faker.internet.email(name),
      homepage: faker.internet.url(),
      age: faker.number.int({ min: 18, max: 90 }),
      isMember: faker.datatype.boolean(),
    },
    rooms: [room(), room(), room()],
  };
}

const batches = {
  'fluent-fake, a collection from Zod': () => Fake(Booking).createCollection(BATCH).build(),
  'fluent-fake, a collection from JSON Schema': () => Fake(bookingJson).createCollection(BATCH).build(),
  'fluent-fake, a new chain per row': oneByOne(() => Fake(Booking).begin().assign('state', 'confirmed').build()),
  [BASELINE]: oneByOne(bookingByHand),
  'json-schema-faker': oneByOne((seed) => generateSync(bookingJson, { seed })),
  zocker: () => zocker(Booking).generateMany(BATCH),
};

// Each round runs every batch once, so that a busy spell of the machine slows them all.
const times = Object.fromEntries(Object.keys(batches).map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, batch] of Object.entries(batches)) times[name].push(millisecondsOf(batch));
}

printTable(
  Object.keys(batches).map((name) => ({
    Generator: name,
    'Rows a second': figure((BATCH * 1000) / median(times[name])),
    [`Times ${BASELINE}`]: figure(median(times[BASELINE]) / median(times[name]), 2),
  })),
);
console.log(`\nMedians of ${ROUNDS} rounds of ${figure(BATCH)} rows. Only fluent-fake validates its rows.`);
