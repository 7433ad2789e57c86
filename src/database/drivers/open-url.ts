import { FakeError, messageOf } from '../../errors/fake-error.js';
import { isLoopback } from '../../values/loopback.js';
import type { Fields } from '../../values/records.js';
import { parseUrl } from '../../values/url.js';
import { SERVERS, SQLITE, type Opened } from './openers.js';

const FORMS = 'postgres://…, mysql://… or file:app.db';

/** Connects with the first driver that is installed. No error quotes the URL, which may hold a password. */
export async function openUrl(text: string, allowRemote: boolean, remedy: string): Promise<Opened> {
  const path = /^(?:file|sqlite3?):(?:\/\/)?([^?]*)/.exec(text)?.[1] ?? /^[^:@]+\.(?:db|sqlite3?)$/.exec(text)?.[0];
  const url = path === undefined ? parseUrl(text) : existingFile(path);
  const openers = path === undefined ? url && SERVERS.get(url.protocol) : SQLITE;
  if (!url || !openers)
    throw new FakeError(
      'INVALID_ARGUMENT',
      `a database's URL must have the form ${FORMS}, with any odd characters of its password percent-encoded`,
    );
  if (path === undefined && !allowRemote && !hostsOf(url).every(isLocal))
    throw new FakeError(
      'INVALID_OPTION',
      `the database is not on a loopback host, and seeding writes to it; ${remedy} if that is safe there`,
    );

  // A driver would ignore Prisma's `schema`, or send it to the server as a setting.
  const schema = (url.protocol.startsWith('postgres') && url.searchParams.get('schema')) || undefined;
  if (schema) url.searchParams.delete('schema');

  for (const [name, open] of Object.entries(openers)) {
    const library = loadIfInstalled(name);
    if (library === undefined) continue;
    try {
      return { ...(await open(library as never, url)), schema };
    } catch (error) {
      const reason = messageOf(error) || String((error as Fields).code);
      throw new FakeError(
        'INVALID_RESULT',
        `could not connect: ${url.password ? reason.replaceAll(url.password, '***') : reason}`,
      );
    }
  }
  const names = Object.keys(openers).flatMap((name) => (name.startsWith('node:') ? [] : name.replace('/promise', '')));
  throw new FakeError('INVALID_ARGUMENT', `this URL needs a driver; install ${names.join(' or ')}`);
}

/** Drivers let a parameter override the URL's host, and take a missing one from the environment. */
function hostsOf({ hostname, protocol, searchParams }: URL): string[] {
  const named = [hostname, ...searchParams.getAll('host'), ...searchParams.getAll('hostaddr')].filter(Boolean);
  return named.length > 0 ? named : [(protocol.startsWith('postgres') && process.env.PGHOST) || 'localhost'];
}

function isLocal(host: string): boolean {
  const isSocket = /^(\/|%2f)/i.test(host) && !host.includes(',');
  // A URL of an unknown scheme keeps its host as written, so it is read again as one of HTTP.
  const url = /^[\w.:[\]-]+$/.test(host) ? parseUrl(`http://${host === '::1' ? '[::1]' : host}`) : undefined;
  return isSocket || (url !== undefined && isLoopback(url));
}

/** Every driver would make a new, empty database for a mistyped path. */
function existingFile(path: string): URL {
  const { existsSync } = process.getBuiltinModule('node:fs');
  const found = [path, process.getBuiltinModule('node:querystring').unescape(path)].find((one) => existsSync(one));
  if (found) return process.getBuiltinModule('node:url').pathToFileURL(found);
  const shown = path.replace(/:.*@/, ':***@');
  throw new FakeError('INVALID_ARGUMENT', `there is no SQLite database at "${shown}"; run its migrations first`);
}

/** Looks in the working folder and then beside the running script, since `npx` may keep this package elsewhere. */
function loadIfInstalled(name: string): unknown {
  const { createRequire } = process.getBuiltinModule('node:module');
  const { resolve } = process.getBuiltinModule('node:path');
  for (const from of [resolve('package.json'), resolve(process.argv[1] ?? 'package.json')])
    try {
      return createRequire(from)(name);
    } catch (error) {
      if (!/^(MODULE_NOT_FOUND|ERR_UNKNOWN_BUILTIN_MODULE)$/.test(String((error as Fields).code))) throw error;
    }
  return undefined;
}
