import type { OperationFilter, TestOptions } from '../../openapi/testing/types.js';
import type { Arguments } from '../arguments.js';
import type { FlagName } from '../commands.js';

const LARGEST_LIMIT = 2 ** 31 - 1;

/** The limits, filters and switches of a test. A flag takes the place of the same setting in `config`. */
export function testOptionsIn(args: Arguments, config: TestOptions): TestOptions {
  return {
    seed: args.text('seed') ?? config.seed,
    lenient: args.has('lenient') || config.lenient,
    dryRun: args.has('dry-run') || config.dryRun,
    disposable: args.has('disposable') || config.disposable,
    verbose: args.has('verbose') || config.verbose,
    timeout: limitIn(args, 'timeout') ?? config.timeout,
    concurrency: limitIn(args, 'concurrency') ?? config.concurrency,
    maxResponseBytes: limitIn(args, 'max-response') ?? config.maxResponseBytes,
    maxCases: args.wholeNumber('max-cases') ?? config.maxCases,
    runs: args.wholeNumber('runs') ?? config.runs,
    include: filterIn(args, '', config.include),
    exclude: filterIn(args, 'exclude-', config.exclude),
  };
}

function limitIn(args: Arguments, name: FlagName): number | undefined {
  return args.wholeNumber(name, LARGEST_LIMIT, 1);
}

function filterIn(args: Arguments, prefix: '' | 'exclude-', configured?: OperationFilter): OperationFilter | undefined {
  const lists = { tags: 'tag', methods: 'method', operations: 'route' } as const;
  let filter = configured;
  for (const list of ['tags', 'methods', 'operations'] as const) {
    const given = args
      .all(`${prefix}${lists[list]}`)
      .flatMap(({ value }) => (list === 'methods' ? value.split(',') : value));
    // An exclusion is a safeguard, so a flag adds to those of the configuration and lifts none.
    const kept = prefix === 'exclude-' ? (configured?.[list] ?? []) : [];
    if (given.length > 0) filter = { ...filter, [list]: [kept, given].flat() };
  }
  return filter;
}
