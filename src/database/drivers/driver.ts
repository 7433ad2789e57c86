import { FakeError } from '../../errors/fake-error.js';
import type { Dialect } from '../../seeder/tables/description.js';
import { isObject, type Fields } from '../../values/records.js';

export type Send = (text: string, parameters: readonly unknown[]) => Promise<readonly Fields[]>;

/** A client of any library, as far as we use it. */
export interface Driver {
  readonly dialect: Dialect;
  readonly send: Send;
  /** Set for a pool, which must lend one connection for a transaction. */
  readonly lend?: ((work: (send: Send) => Promise<unknown>) => Promise<unknown>) | undefined;
  /** True if the connection that is lent comes with a transaction of its own. */
  readonly lendsTransaction?: boolean;
  /** True if such a pool has one connection, on which the user may have sent a `begin`. */
  readonly isSingle?: boolean;
}

interface Lent {
  release(): void;
}

interface PgClient {
  query(text: string, parameters: readonly unknown[]): Promise<{ rows: Fields[] }>;
  connect(): Promise<PgClient & Lent>;
}

interface PostgresJs {
  readonly options?: { readonly max?: number };
  unsafe(text: string, parameters: readonly unknown[]): Promise<Fields[]>;
  begin(work: (transaction: PostgresJs) => unknown): Promise<unknown>;
}

interface Mysql {
  promise?(): Mysql;
  query(text: string): Promise<[unknown]>;
  execute(text: string, parameters: readonly unknown[]): Promise<[unknown]>;
  unprepare(text: string): void;
  getConnection?(): Promise<Mysql & Lent>;
}

interface Libsql {
  readonly protocol?: string;
  execute(statement: { sql: string; args: readonly unknown[] }): Promise<{ rows: Fields[] }>;
  transaction(mode: 'write'): Promise<Libsql & { commit(): Promise<void>; close(): void }>;
}

interface SyncSqlite {
  prepare(text: string): { reader?: boolean; all(...values: unknown[]): Fields[]; run(...values: unknown[]): unknown };
}

/** Clients are told apart by their methods, so that no library needs to be loaded. */
export function driverOf(client: unknown): Driver {
  const has = (...names: string[]): boolean =>
    (isObject(client) || typeof client === 'function') &&
    names.every((name) => typeof Reflect.get(client, name) === 'function');
  if (has('unsafe')) return postgresJs(client as PostgresJs, has('begin') && !has('release'));
  if (has('query', 'execute', 'escapeId') || has('query', 'execute', 'getConnection')) return mysql(client as Mysql);
  if (has('execute', 'executeMultiple')) return libsql(client as Libsql);
  if (has('prepare', 'exec') && !has('getRowsModified')) return syncSqlite(client as SyncSqlite);
  if (has('query', 'exec') || has('query', 'connect', 'end')) return pg(client as PgClient);
  throw new FakeError(
    'INVALID_ARGUMENT',
    'database needs a URL, or a client or transaction of pg, postgres.js, PGlite, mysql2, libsql, better-sqlite3 or node:sqlite',
  );
}

function pg(client: PgClient): Driver {
  const sendOn =
    (one: PgClient): Send =>
    async (text, parameters) =>
      (await one.query(text, parameters)).rows;
  const lend = 'totalCount' in client ? lending(() => client.connect(), sendOn) : undefined;
  return { dialect: 'postgresql', send: sendOn(client), lend };
}

function postgresJs(client: PostgresJs, isPool: boolean): Driver {
  const sendOn =
    (one: PostgresJs): Send =>
    async (text, parameters) => [...(await one.unsafe(text, parameters))];
  const lend: Driver['lend'] = (work) => client.begin((transaction) => work(sendOn(transaction)));
  return {
    dialect: 'postgresql',
    send: sendOn(client),
    lend: isPool ? lend : undefined,
    lendsTransaction: true,
    isSingle: client.options?.max === 1,
  };
}

function mysql(given: Mysql): Driver {
  const client = given.promise?.() ?? given;
  const sendOn =
    (one: Mysql): Send =>
    async (text, parameters) => {
      try {
        // `query` would paste the values into the text.
        const [rows] = await (parameters.length > 0 ? one.execute(text, parameters) : one.query(text));
        return Array.isArray(rows) ? (rows as Fields[]) : [];
      } finally {
        if (parameters.length > 0) one.unprepare(text);
      }
    };
  if (!client.getConnection) return { dialect: 'mysql', send: sendOn(client) };
  const lend = lending(client.getConnection.bind(client), sendOn);
  const send: Send = async (text, parameters) => (await lend((own) => own(text, parameters))) as Fields[];
  return { dialect: 'mysql', send, lend };
}

function libsql(client: Libsql): Driver {
  const sendOn =
    (one: Libsql): Send =>
    async (sql, args) =>
      (await one.execute({ sql, args })).rows.map((row) => ({ ...row }));
  const lend: Driver['lend'] = async (work) => {
    const transaction = await client.transaction('write');
    try {
      const result = await work(sendOn(transaction));
      await transaction.commit();
      return result;
    } finally {
      transaction.close();
    }
  };
  return { dialect: 'sqlite', send: sendOn(client), lend: client.protocol ? lend : undefined, lendsTransaction: true };
}

function syncSqlite(client: SyncSqlite): Driver {
  const send: Send = async (text, parameters) => {
    const statement = client.prepare(text);
    if (statement.reader !== false) return statement.all(...parameters).map((row) => ({ ...row }));
    statement.run(...parameters);
    return [];
  };
  return { dialect: 'sqlite', send };
}

function lending<Client>(
  take: () => Promise<Client & Lent>,
  sendOn: (client: Client) => Send,
): NonNullable<Driver['lend']> {
  return async (work) => {
    const client = await take();
    try {
      return await work(sendOn(client));
    } finally {
      client.release();
    }
  };
}
