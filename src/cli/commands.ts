export interface Flag {
  /** The placeholder for the flag's value in the help, such as `FILE`. A flag without one is a switch. */
  readonly value?: string;
  readonly repeats?: boolean;
  readonly help: string;
}

export const FLAGS = {
  export: { value: 'NAME', help: "A module's export (default: the default or only one)" },
  schema: { value: 'NAME', help: 'A component, one of $defs, a CRD, or a JSON Pointer' },
  request: { value: 'OPERATION', help: "An operation's request body, by id or as 'POST /pets'" },
  response: { value: 'OPERATION', help: "An operation's response body" },
  status: { value: 'CODE', help: 'Which response (default: the lowest success)' },
  ref: { value: '[URL=]FILE', repeats: true, help: 'A local copy of a document that a $ref names' },
  count: { value: 'N', help: "How many rows (default: one, or a collection's count)" },
  seed: { value: 'SEED', help: 'The same seed gives the same data (default: random)' },
  set: { value: 'PATH=VALUE', repeats: true, help: 'Fix a field to JSON or text; * is each element' },
  ignore: { value: 'PATH', repeats: true, help: 'Leave a field out' },
  unique: { value: 'PATH[,PATH]', repeats: true, help: 'Let no two rows share this field, or these together' },
  optionals: { value: 'HOW', help: 'typical (live rows), always (default), never, or 0 to 1' },
  locale: { value: 'NAME', help: 'A faker locale, such as de or pt_BR' },
  boundaries: { help: 'Give valid cases at each edge, in place of rows' },
  invalid: { help: 'Give cases that break each constraint' },
  format: { value: 'FORMAT', help: 'json, ndjson, csv or sql (default: by --out, or json)' },
  out: { value: 'FILE', help: 'Write here, whole or not at all' },
  table: { value: 'NAME', help: 'The SQL table, or the one part of a dataset to write' },
  raw: { help: 'In CSV, do not guard text that looks like a formula' },
  rename: { value: 'OLD=NEW', repeats: true, help: "Name a column or a part's table; snake_case does all" },
  column: { value: 'FIELD=TYPE', repeats: true, help: 'Store as array, json, bytes, seconds or milliseconds' },
  dialect: { value: 'NAME', help: 'postgres (default) or sqlite' },
  'no-create': { help: 'Fill existing tables, identities and sequences too' },
  batch: { value: 'N', help: 'The most rows in one INSERT (default: 1)' },
  shard: { value: 'I/N', help: 'Write only part I of N; joined, they are the whole' },
  reset: { help: 'First delete the rows of every table but migrations' },
  examples: { help: "Prefer the document's own examples" },
  stateful: { help: 'Keep rows: what is created can be listed and changed' },
  state: { value: 'FILE', help: 'Keep the rows in this scenario file across restarts' },
  delay: { value: 'MS[-MS]', help: 'Wait this long, or within this range, to answer' },
  'no-validate': { help: 'Answer requests that break the document too' },
  watch: { help: 'Reload when FILE, or a file that it uses, changes' },
  host: { value: 'ADDRESS', help: 'Where to listen (default: 127.0.0.1)' },
  'allow-origin': { value: 'ORIGIN', repeats: true, help: 'Let pages from this origin call the mock too' },
  port: { value: 'N', help: 'The port (default: 4010; 0 takes any free one)' },
  'max-body': { value: 'BYTES', help: 'Answer 413 to a larger request (default: 1048576)' },
  url: { value: 'URL', help: 'Where the server runs, base path included' },
  header: { value: "'NAME: TEXT'", repeats: true, help: 'Send with each request; masked in reports' },
  query: { value: 'NAME=TEXT', repeats: true, help: 'Likewise, for a key that goes in the query' },
  'allow-remote': { help: 'Allow a host other than loopback' },
  wait: { value: 'SECONDS', help: 'Wait this long for the server to start' },
  'dry-run': { help: 'Send no write; list those it would send or skip' },
  disposable: { help: 'The data does not matter, so skip no write for it' },
  baseline: { value: 'FILE', help: 'Fail only on what this earlier JSON report lacks' },
  verbose: { help: 'Show each failure, warning and operation' },
  timeout: { value: 'MS', help: 'The wait for each whole answer (default: 10000)' },
  concurrency: { value: 'N', help: 'The most requests at once (default: 1)' },
  'max-response': { value: 'BYTES', help: 'Read no longer answer (default: 10485760)' },
  tag: { value: 'NAME', repeats: true, help: 'Test only operations with this tag' },
  method: { value: 'NAME', repeats: true, help: 'Test only this method' },
  route: { value: 'ROUTE', repeats: true, help: 'Test only this route, path or id; * is any text' },
  'exclude-tag': { value: 'NAME', repeats: true, help: 'Never call operations with this tag' },
  'exclude-method': { value: 'NAME', repeats: true, help: 'Never use this method' },
  'exclude-route': { value: 'ROUTE', repeats: true, help: 'Never call this route, path or id' },
  check: { value: 'NAME=HOW', repeats: true, help: 'Set a check to off, on or statuses such as 400,409' },
  lenient: { help: 'The server coerces types and strips unknown keys' },
  pin: { value: 'PLACE=VALUE', repeats: true, help: "Fix a value, as in 'getPet path.id=7'" },
  'max-cases': { value: 'N', help: 'Cases of each kind for an operation (default: 100)' },
  runs: { value: 'N', help: 'Also send N random, hostile requests to each operation' },
  config: { value: 'FILE', help: 'A module that exports hooks and other options' },
  report: { value: 'FILE', repeats: true, help: 'Also write JUnit (.xml) or JSON (.json)' },
} satisfies Record<string, Flag>;

export type FlagName = keyof typeof FLAGS;

interface Command {
  readonly summary: string;
  readonly about: string;
  /** The flags, under their headings in the help. */
  readonly groups: Readonly<Record<string, readonly FlagName[]>>;
  /** The help for flags that mean something else in this command. */
  readonly help?: Readonly<Partial<Record<FlagName, string>>>;
  readonly examples: readonly string[];
}

export type CommandName = 'generate' | 'seed' | 'serve' | 'test';

export const COMMANDS: Readonly<Record<CommandName, Command>> = {
  generate: {
    summary: 'Write believable, valid data as JSON, NDJSON, CSV or SQL',
    about: `FILE is a JSON Schema, an OpenAPI document or a Kubernetes CRD in JSON or YAML
(- for standard input), or a JavaScript or TypeScript module that exports a
schema, a builder or a dataset.`,
    groups: {
      Input: ['export', 'schema', 'request', 'response', 'status', 'ref'],
      Data: ['count', 'seed', 'set', 'ignore', 'unique', 'optionals', 'locale', 'boundaries', 'invalid'],
      Output: ['format', 'out', 'table', 'shard'],
      'CSV and SQL': ['rename', 'column', 'raw', 'dialect', 'no-create', 'batch'],
    },
    examples: [
      'user.json --count 100 --seed 1 --unique email --out users.csv',
      'schemas.ts --export Order --set status=paid',
      'shop.ts --out seed.sql --no-create --rename snake_case',
      "openapi.yaml --request 'POST /pets' --invalid",
    ],
  },
  seed: {
    summary: 'Fill a PostgreSQL, MySQL or SQLite database with related rows',
    about: `URL is postgres://…, mysql://… or file:app.db, and its driver must be installed.
The tables are read from the database, and filled in one transaction.`,
    groups: {
      Data: ['count', 'seed', 'optionals', 'locale', 'config'],
      Safety: ['reset', 'allow-remote'],
    },
    help: {
      count: 'How many rows each table gets (default: 10)',
      optionals: 'typical (default), always, never, or 0 to 1',
      config: 'A module that exports settings for tables',
    },
    examples: ['postgres://localhost/shop --count 50', 'file:dev.db --reset --seed 1 --config seed.config.ts'],
  },
  serve: {
    summary: 'Run a mock of an OpenAPI document, with or without state',
    about: `FILE is a Swagger 2.0 or OpenAPI 3 document in JSON or YAML (- for standard
input), or a module that exports one, an API or a back end. Pages on localhost
may call the mock, and its address shows a page with its rows and requests.`,
    groups: {
      Input: ['export', 'ref', 'watch'],
      Data: ['seed', 'optionals', 'locale', 'examples'],
      State: ['stateful', 'count', 'state'],
      Server: ['port', 'host', 'allow-origin', 'delay', 'no-validate', 'max-body'],
    },
    help: { count: 'How many rows each resource starts with' },
    examples: ['openapi.yaml --port 8080 --seed 1', 'openapi.yaml --stateful --state mock.json --delay 100-400'],
  },
  test: {
    summary: 'Test a running API against its OpenAPI document',
    about: `FILE is a Swagger 2.0 or OpenAPI 3 document in JSON or YAML (- for standard
input), a module that exports one, or a URL on the origin of --url. The test
creates rows there, and changes and deletes only those. The exit code is 0 for
a pass, 1 for a failure and 2 for a wrong command.`,
    groups: {
      Input: ['export', 'ref', 'config'],
      Server: ['url', 'header', 'query', 'allow-remote', 'wait', 'timeout', 'concurrency', 'max-response'],
      Safety: ['dry-run', 'disposable'],
      Operations: ['tag', 'method', 'route', 'exclude-tag', 'exclude-method', 'exclude-route'],
      Checks: ['check', 'lenient', 'pin', 'max-cases', 'runs', 'seed'],
      Output: ['report', 'baseline', 'verbose'],
    },
    examples: [
      'openapi.yaml --url http://localhost:3000 --report junit.xml',
      '"$URL/openapi.json" --url "$URL" --baseline known.json',
      'openapi.yaml --url "$URL" --header "X-Api-Key: $KEY"',
      `openapi.yaml --url "$URL" --check 'addPet readBack=off'`,
    ],
  },
};

export function isCommand(name: string | undefined): name is CommandName {
  return name !== undefined && Object.hasOwn(COMMANDS, name);
}
