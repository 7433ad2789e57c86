import { withEntries } from '../errors/call-site.js';
import { refuseExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import { optionsOf } from '../fluent/dataset-options.js';
import { badOption } from '../fluent/settings.js';
import { openUrl } from './drivers/open-url.js';
import { LiveDatabase } from './live-database.js';
import type { Database, DatabaseOptions, UntypedTables } from './types.js';

/**
 * Reads the catalogue of a PostgreSQL, MySQL, MariaDB or SQLite database, given as a URL, a client or a transaction.
 * `Tables` types the rows, in the form of Kysely's `DB`.
 * @example const db = await database<DB>(pool);
 */
export async function database<Tables = UntypedTables>(
  source: string | URL | object,
  options?: DatabaseOptions,
  ...extra: []
): Promise<Database<Tables>> {
  refuseExtra('database', [source, options, ...extra], 2);
  const { allowRemote } = optionsOf('database', options, ['allowRemote']);
  if (allowRemote !== undefined && typeof allowRemote !== 'boolean')
    throw badOption('allowRemote', 'true or false', allowRemote);
  const isUrl = typeof source === 'string' || source instanceof URL;
  if (!isUrl && allowRemote !== undefined)
    throw new FakeError(
      'INVALID_OPTION',
      'the option "allowRemote" is for a URL; a client that you give is used wherever it leads',
    );
  const opened = isUrl
    ? await openUrl(String(source), allowRemote === true, 'set the option "allowRemote"')
    : { client: source, close: () => undefined };
  const live = await LiveDatabase.read(opened);
  return withEntries({
    inferredKeys: live.catalogue.inferredKeys,
    async seed(settings?: unknown, ...rest: []) {
      refuseExtra('seed', [settings, ...rest], 1);
      return live.seed(settings);
    },
    async create(table: string, overrides?: unknown, ...rest: []) {
      refuseExtra('create', [table, overrides, ...rest], 2);
      return live.create(table, overrides);
    },
    close: live.close,
  }) as Database<Tables>;
}
