import { openUrl } from '../database/drivers/open-url.js';
import { LiveDatabase } from '../database/live-database.js';
import { FakeError } from '../errors/fake-error.js';
import { printable } from '../openapi/testing/report/printable.js';
import type { Fields } from '../values/records.js';
import type { Arguments } from './arguments.js';
import { dataOptionsIn } from './data-options.js';
import { UsageError } from './failures.js';
import { ERASE_LINE } from './output/progress.js';
import { send, type Streams } from './streams.js';
import { loadConfig } from './test/config.js';

/** Fills the database at a URL, and writes how many rows each table got. */
export async function seed(args: Arguments, { stdout, stderr }: Streams): Promise<void> {
  const flags = {
    count: args.wholeNumber('count'),
    reset: args.has('reset') || undefined,
    ...(await dataOptionsIn(args)),
  };
  const { allowRemote, ...config } = (await loadConfig(args, new Set(), '{ tables: { users: 100 } }')) as Fields;
  if (config.reset && !flags.reset)
    throw new UsageError('--config asks for a reset, which deletes rows; add --reset to allow it');
  const options = {
    ...config,
    ...Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== undefined)),
  };

  const opened = await openUrl(args.file, args.has('allow-remote') || allowRemote === true, 'add --allow-remote').catch(
    (error: unknown) => {
      throw error instanceof FakeError && error.code !== 'INVALID_RESULT' ? new UsageError(error.message) : error;
    },
  );
  const database = await LiveDatabase.read(opened);
  const draw = (line: string): void => {
    if (stderr.isTTY) stderr.write(ERASE_LINE + printable(line).slice(0, (stderr.columns || 80) - 1));
  };
  const warnings: string[] = [];
  let rows: Record<string, Fields[]>;
  try {
    const { inferredKeys } = database.catalogue;
    const inferred = [
      'These foreign keys are not declared, and were inferred from names:',
      ...inferredKeys.map(printable),
    ];
    if (inferredKeys.length > 0) await send(stderr, `${inferred.join('\n  ')}\n`);
    draw('Making rows');
    rows = await database.seed(
      { onWarning: (message: string) => warnings.push(message), ...options },
      ({ table, done, total }) => draw(`${done} of ${total} rows: ${table}`),
    );
  } finally {
    draw('');
    await database.close();
  }
  for (const warning of warnings) await send(stderr, `fluent-fake: ${printable(warning)}\n`);
  const counts = Object.entries(rows).map(([name, { length }]) => [printable(name), length] as const);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const lines = [...counts, ['in all', total] as const].map(
    ([name, count]) => `${String(count).padStart(String(total).length)}  ${name}\n`,
  );
  await send(stdout, lines.join(''));
}
