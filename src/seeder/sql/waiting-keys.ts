import type { Dialect } from '../tables/description.js';
import type { Connection, Work } from './connection.js';

type Waiting = <Result>(connection: Connection, work: Work<Result>) => Work<Result>;

const PUT_OFF = 'put off the foreign keys';
const RESTORE = 'restore the foreign keys';

/** The keys that can wait, but do so only when they are told to. */
const DEFERRABLE = `
  select distinct connamespace::regnamespace::text || '.' || quote_ident(conname) as name from pg_constraint key
  where contype = 'f' and not condeferred and has_schema_privilege(connamespace, 'usage') and not exists (
    select from pg_constraint where (connamespace, conname) = (key.connamespace, key.conname) and not condeferrable)`;

/** Does work whose rows keep their foreign keys only once it is all done. */
export function withKeysWaiting<Result>(connection: Connection, work: Work<Result>): Work<Result> {
  return WAITING[connection.dialect](connection, work);
}

/** Does work that leaves no foreign key broken at its end, so that SQLite too can go back to checking them at once. */
export function* withKeysSuspended(connection: Connection, work: Work): Work {
  if (connection.dialect !== 'sqlite') return yield* withKeysWaiting(connection, work);
  const [before] = yield* connection.query(
    PUT_OFF,
    ['is_on'],
    () => 'select defer_foreign_keys as is_on from pragma_defer_foreign_keys',
  );
  yield* withKeysWaiting(connection, work);
  if (!Number(before?.is_on)) yield* connection.run(RESTORE, 'pragma defer_foreign_keys = off');
}

const WAITING: Record<Dialect, Waiting> = {
  *postgresql(connection, work) {
    const names = (yield* connection.query(PUT_OFF, ['name'], () => DEFERRABLE)).map(({ name }) => name).join(', ');
    if (names) yield* connection.run(PUT_OFF, `set constraints ${names} deferred`);
    const result = yield* work;
    // The setting would outlive our savepoint in the user's transaction. After a failure, the rollback undoes it.
    if (names) yield* connection.run(RESTORE, `set constraints ${names} immediate`);
    return result;
  },
  *sqlite(connection, work) {
    // This ends with the transaction. Turning it off earlier would forget the violations so far.
    yield* connection.run(PUT_OFF, 'pragma defer_foreign_keys = on');
    return yield* work;
  },
  *mysql(connection, work) {
    // MySQL cannot wait, and its setting outlives the transaction.
    yield* connection.run(PUT_OFF, 'set @fluent_fake_checks = @@foreign_key_checks, foreign_key_checks = 0');
    try {
      return yield* work;
    } finally {
      yield* connection.run(RESTORE, 'set foreign_key_checks = @fluent_fake_checks');
    }
  },
};
