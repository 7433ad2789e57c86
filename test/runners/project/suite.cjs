// The tests that both runners run. Each fails on purpose, with the data that it saw as its message.
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

module.exports = function defineTests({ describe, test, beforeAll, beforeEach }, { users, shared, others, fixed }) {
  const fail = (data) => {
    throw new Error(`<${JSON.stringify(data)}>`);
  };
  const ofModule = users.build();

  test('plain', () => fail({ own: [users.build(), users.build(), others().build()], ofModule, shared }));
  test('seeded', () => fail({ own: [], fixed: fixed() }));
  test.each([1, 2])('twin', () => fail({ own: [users.build()] }));
  test.concurrent.each([9, 1, 7, 3, 5, 2, 4])('concurrent %i', async (ms) => {
    const first = users.build();
    await pause(ms);
    fail({ own: [first, await users.buildAsync()] });
  });

  for (const name of ['first', 'second'])
    describe(name, () => {
      const ofBody = users.build();
      let ofSuite, ofEach;
      beforeAll(async () => {
        await pause(1);
        ofSuite = users.build();
      });
      beforeEach(() => {
        ofEach = users.build();
      });
      test.each(['a', 'b'])('hooked %s', () => fail({ own: [ofEach, users.build()], ofBody, ofSuite }));
    });
};
