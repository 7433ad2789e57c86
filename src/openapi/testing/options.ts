import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { checkSeed } from '../../fluent/settings.js';
import { isObject, isPlainObject } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { CheckName, OperationSettings, TestOptions } from './types.js';

/** Throws if the value does not suit the option of that name. */
type Rule = (value: unknown, name: string) => void;

function must(wanted: string, test: (value: unknown) => boolean): Rule {
  return (value, name) => {
    if (test(value)) return;
    // A misplaced credential must not reach a log.
    const found = /headers|query|cookies/.test(name) ? '' : `, not ${show(value)}`;
    throw new FakeError('INVALID_OPTION', `the option "${name}" must be ${wanted}${found}`);
  };
}

function fields(rules: Readonly<Record<string, Rule>>): Rule {
  return (value, name) => {
    OBJECT(value, name);
    for (const [key, member] of Object.entries(value as object)) {
      const path = name ? `${name}.${key}` : key;
      if (!Object.hasOwn(rules, key))
        throw new FakeError('INVALID_OPTION', `there is no option "${path}"; ${suggest(key, Object.keys(rules))}`);
      if (member !== undefined) rules[key]?.(member, path);
    }
  };
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isStatus = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 100 && Number(value) < 600;
const isListOf = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length > 0 && value.every(test);
const isTextByName = (value: unknown): boolean => isPlainObject(value) && Object.values(value).every(isText);

function areHeaders(value: unknown): boolean {
  try {
    return value instanceof Headers || (isTextByName(value) && Boolean(new Headers(value as Record<string, string>)));
  } catch {
    return false;
  }
}

const ANY: Rule = () => undefined;
const OBJECT = must('an object', isPlainObject);
const FLAG = must('true or false', (value) => typeof value === 'boolean');
const FUNCTION = must('a function', (value) => typeof value === 'function');
const COUNT = must('a whole number, 0 or more', (value) => Number.isInteger(value) && Number(value) >= 0);
const NAMES = must('a list of one or more strings', (value) => isListOf(value, isText));
const STATUSES = must(
  'true, false or a list of statuses',
  (value) => typeof value === 'boolean' || isListOf(value, isStatus),
);
const FILTER = fields({ tags: NAMES, methods: NAMES, operations: NAMES });
const CHECKS = fields({
  serverError: STATUSES,
  status: STATUSES,
  contentType: FLAG,
  headers: FLAG,
  body: FLAG,
  validAccepted: STATUSES,
  invalidRefused: STATUSES,
  credentials: STATUSES,
  unknownId: STATUSES,
  readBack: FLAG,
  deleted: STATUSES,
  writeOnly: FLAG,
  pageSize: FLAG,
} satisfies Record<CheckName, Rule>);
const PINS = { path: OBJECT, query: OBJECT, headers: OBJECT, cookies: OBJECT, body: ANY };

// The client checks the URL and its own limits, and a baseline is checked as it is read.
const OPTIONS = fields({
  baseUrl: ANY,
  headers: must('an object of header names and one-line strings', areHeaders),
  query: must('an object of strings', isTextByName),
  fetch: FUNCTION,
  seed: checkSeed,
  allowRemote: FLAG,
  dryRun: FLAG,
  disposable: FLAG,
  verbose: FLAG,
  baseline: ANY,
  timeout: ANY,
  concurrency: ANY,
  maxResponseBytes: ANY,
  maxCases: COUNT,
  runs: COUNT,
  include: FILTER,
  exclude: FILTER,
  checks: CHECKS,
  lenient: FLAG,
  operations: OBJECT,
  beforeRequest: FUNCTION,
  beforeOperation: FUNCTION,
  onProgress: FUNCTION,
  signal: must('an AbortSignal', (value) => isObject(value) && 'aborted' in value),
} satisfies Record<keyof TestOptions, Rule>);

export function checkTestOptions(options: unknown = {}): TestOptions {
  if (!isPlainObject(options))
    throw new FakeError(
      'INVALID_OPTION',
      'the options must be an object, such as { baseUrl: "http://127.0.0.1:3000" }',
    );
  OPTIONS(options, '');
  return options;
}

export function checkSettings(settings: unknown, name: string): OperationSettings {
  fields({ ...PINS, checks: CHECKS })(settings, name);
  return settings as OperationSettings;
}

export function checkPins(pins: unknown, name: string): OperationSettings {
  fields(PINS)(pins, name);
  return pins as OperationSettings;
}
