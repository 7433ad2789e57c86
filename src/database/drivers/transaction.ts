import { memoize } from '../../values/memoize.js';
import type { Dialect } from '../../seeder/tables/description.js';
import type { Driver, Send } from './driver.js';

const SAVEPOINT = 'savepoint fluent_fake';

const queueOf = memoize<object, { last: Promise<unknown> }>(() => ({ last: Promise.resolve() }));

/** Does the work in a transaction, or in a savepoint of the one that is open. Those of one `client` take turns. */
export function inTransaction(
  client: object,
  driver: Driver,
  work: (send: Send) => Promise<unknown>,
): Promise<unknown> {
  const queue = queueOf(client);
  const result = queue.last.then(() => start(driver, work));
  queue.last = result.catch(() => undefined);
  return result;
}

/** A pool of one connection may be in the user's transaction too, which a plain `begin` and `commit` would end. */
async function start(driver: Driver, work: (send: Send) => Promise<unknown>): Promise<unknown> {
  const { dialect, send, lend, lendsTransaction } = driver;
  if (!lend) return join(send, dialect, work);
  if (!lendsTransaction) return lend((lent) => join(lent, dialect, work));
  return driver.isSingle && (await isInTransaction(send)) ? enclose(send, true, work) : lend(work);
}

async function join(send: Send, dialect: Dialect, work: (send: Send) => Promise<unknown>): Promise<unknown> {
  // In SQLite, a savepoint opens a transaction if there is none.
  return enclose(send, dialect === 'sqlite' || (await isInTransaction(send)), work);
}

/** Only a transaction can hold a savepoint. Asking so is harmless, whereas MySQL commits on a second `begin`. */
async function isInTransaction(send: Send): Promise<boolean> {
  try {
    await send(SAVEPOINT, []);
    await send(`release ${SAVEPOINT}`, []);
    return true;
  } catch (error) {
    const { code, errno } = error as { code?: unknown; errno?: unknown };
    if (code === '25P01' || errno === 1305) return false;
    throw error;
  }
}

async function enclose(send: Send, isNested: boolean, work: (send: Send) => Promise<unknown>): Promise<unknown> {
  await send(isNested ? SAVEPOINT : 'begin', []);
  try {
    const result = await work(send);
    await send(isNested ? `release ${SAVEPOINT}` : 'commit', []);
    return result;
  } catch (error) {
    // If the connection is lost, the first error says so.
    for (const text of isNested ? [`rollback to ${SAVEPOINT}`, `release ${SAVEPOINT}`] : ['rollback'])
      await send(text, []).catch(() => undefined);
    throw error;
  }
}
