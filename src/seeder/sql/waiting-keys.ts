import type { Connection, Work } from './connection.js';

/** Does work whose rows keep their foreign keys only once it is all done. */
export function* withKeysWaiting<Result>(connection: Connection, work: Work<Result>): Work<Result> {
  const purpose = 'put off the foreign keys';
  if (connection.dialect === 'sqlite') {
    // This ends with the transaction. Turning it off earlier would forget the violations so far.
    yield* connection.run(purpose, 'pragma defer_foreign_keys = on');
    return yield* work;
  }
  if (connection.dialect === 'postgresql') {
    yield* connection.run(purpose, 'set constraints all deferred');
    return yield* work;
  }
  // MySQL cannot wait, and its setting outlives the transaction.
  yield* connection.run(purpose, 'set @fluent_fake_checks = @@foreign_key_checks, foreign_key_checks = 0');
  try {
    return yield* work;
  } finally {
    yield* connection.run('restore the foreign keys', 'set foreign_key_checks = @fluent_fake_checks');
  }
}
