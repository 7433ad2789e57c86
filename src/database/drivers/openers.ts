export interface Opened {
  readonly client: object;
  /** The one schema that the URL names, as Prisma's do. */
  readonly schema?: string | undefined;
  close(): unknown;
}

type Opener = (library: never, url: URL) => Promise<Opened>;
type Closable = { end(): unknown };

const CONNECT_SECONDS = 10;

interface PgPool extends Closable {
  query(text: string): Promise<unknown>;
  on(event: 'error' | 'connect', handle: (connection: PgPool) => void): void;
}

interface MysqlPool extends Closable {
  query(text: string): Promise<unknown>;
  getConnection(): Promise<unknown>;
  on(event: 'acquire' | 'release', handle: (connection: { stream: { ref(): void; unref(): void } }) => void): void;
}

// Each is a pool of one connection, which lets the process end while it is idle.
const POSTGRESQL: Record<string, Opener> = {
  async pg({ Pool }: { Pool: new (options: object) => PgPool }, url) {
    const client = new Pool({
      connectionString: url.href,
      max: 1,
      allowExitOnIdle: true,
      connectionTimeoutMillis: CONNECT_SECONDS * 1000,
    });
    // The next query reports a lost connection, and an unhandled event would end the process.
    client.on('error', () => undefined);
    client.on('connect', (connection) => connection.on('error', () => undefined));
    await client.query('select 1');
    return { client, close: () => client.end() };
  },
  async postgres(connect: (url: string, options: object) => Closable, url) {
    const client = connect(url.href, {
      max: 1,
      idle_timeout: 1,
      connect_timeout: CONNECT_SECONDS,
      onnotice: () => undefined,
    });
    return { client, close: () => client.end() };
  },
};

const MYSQL: Record<string, Opener> = {
  async 'mysql2/promise'(library: { createPool(options: object): MysqlPool }, url) {
    const client = library.createPool({ uri: url.href, connectionLimit: 1, connectTimeout: CONNECT_SECONDS * 1000 });
    client.on('acquire', ({ stream }) => stream.ref());
    client.on('release', ({ stream }) => stream.unref());
    await client.query('select 1');
    // Ending an idle connection would not keep the process alive until it is done.
    return { client, close: () => client.getConnection().then(() => client.end()) };
  },
};

const LIBSQL: Record<string, Opener> = {
  async '@libsql/client'(library: { createClient(options: object): { close(): void } }, url) {
    const client = library.createClient({ url: url.href });
    return { client, close: () => client.close() };
  },
};

type SqliteClass = new (path: string) => { close(): void };

export const SQLITE: Record<string, Opener> = {
  'better-sqlite3': async (Database: SqliteClass, url) => openFile(Database, url),
  ...LIBSQL,
  'node:sqlite': async ({ DatabaseSync }: { DatabaseSync: SqliteClass }, url) => openFile(DatabaseSync, url),
};

export const SERVERS = new Map([
  ['postgres:', POSTGRESQL],
  ['postgresql:', POSTGRESQL],
  ['mysql:', MYSQL],
  ['mariadb:', MYSQL],
  ['libsql:', LIBSQL],
]);

function openFile(Database: SqliteClass, url: URL): Opened {
  const client = new Database(process.getBuiltinModule('node:url').fileURLToPath(url));
  return { client, close: () => client.close() };
}
