/** A Booking as one writes it with faker. */
export const bookingBy = (faker) => ({
  id: faker.string.uuid(),
  state: faker.helpers.arrayElement(['held', 'confirmed', 'cancelled']),
  bookedAt: faker.date.past().toISOString(),
  guest: {
    firstName: faker.person.firstName(),
    lastName: faker.person.lastName(),
    email: faker.internet.email(),
    homepage: faker.internet.url(),
    age: faker.number.int({ min: 18, max: 90 }),
    isMember: faker.datatype.boolean(),
  },
  rooms: Array.from({ length: 3 }, () => ({
    code: faker.string.alpha({ length: 2, casing: 'upper' }) + faker.string.numeric(5),
    nights: faker.number.int({ min: 1, max: 14 }),
    price: faker.number.float({ min: 40, max: 900, fractionDigits: 2 }),
  })),
});
