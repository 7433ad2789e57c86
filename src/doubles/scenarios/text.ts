import { stringify, unflatten } from 'devalue';
import { FakeError, messageOf } from '../../errors/fake-error.js';
import { badArgument } from '../../fluent/arguments.js';
import type { StandardSchema } from '../../fluent/types/schemas.js';
import { NO_READ_OPTIONS } from '../../schema/read-options.js';
import { readSchema } from '../../schema/read-schema.js';
import { outputValidator } from '../../schema/zod/output-side.js';
import { isZodSchema } from '../../schema/zod/read-zod.js';
import { isObject, valueAt } from '../../values/records.js';
import { show } from '../../values/show.js';
import { checkSavable } from './savable.js';
import { faultInTable } from './table.js';
import { refuseExtra } from '../arity.js';

const FORMAT = 'fluent-fake-scenario';
const VERSION = 1;
const SAVE_AGAIN = 'save it again';

/** A schema for the whole of a scenario. A JSON Schema needs a type argument. */
export type ScenarioSchema<Data> = StandardSchema<unknown, Data> | object | boolean;

/**
 * The text that `saveScenario` writes, for where there is no file system.
 * @example localStorage.setItem('scenario', stringifyScenario(shop.build()));
 */
export function stringifyScenario(data: object, ...extra: never[]): string {
  refuseExtra('stringifyScenario', extra);
  checkSavable(data);
  // Entries refer to each other by index, so one entry on each line makes the file easier to follow.
  const entries = (JSON.parse(stringify(data)) as unknown[]).map((entry) => `    ${JSON.stringify(entry)}`);
  return `{\n  "format": "${FORMAT}",\n  "version": ${VERSION},\n  "data": [\n${entries.join(',\n')}\n  ]\n}\n`;
}

/**
 * The values in a scenario's text, checked against `schema` where one is given.
 * @example const { users } = parseScenario(await response.text(), z.object({ users: z.array(User) }));
 */
export function parseScenario<Data = unknown>(text: string, schema?: ScenarioSchema<Data>, ...extra: never[]): Data {
  refuseExtra('parseScenario', extra);
  if (typeof text !== 'string') throw badArgument('parseScenario', "a scenario's text", text);
  return readScenario(text, schema, 'the text') as Data;
}

/** `source` names the text in messages. */
export function readScenario(text: string, schema: unknown, source: string): unknown {
  const refuse = (problem: string, details = {}): FakeError =>
    new FakeError('INVALID_FILE', `${source} ${problem}`, details);
  const table = tableIn(text.replace(/^\uFEFF/, ''), refuse);
  let data: unknown;
  try {
    data = unflatten(table);
  } catch (cause) {
    throw refuse(`is damaged (${messageOf(cause)}); ${SAVE_AGAIN}`, { cause });
  }
  if (schema === undefined) return data;

  const validator = isZodSchema(schema)
    ? outputValidator(schema as object)
    : readSchema(schema, NO_READ_OPTIONS).validator;
  const verdict = validator.validate(data, []);
  if (verdict.kind === 'async')
    throw new FakeError('ASYNC_REQUIRED', 'a scenario loads synchronously; give a schema without asynchronous checks');
  const [issue] = verdict.kind === 'invalid' ? verdict.issues : [];
  if (!issue) return data;
  const { path, message } = issue;
  throw refuse(`holds ${show(valueAt(data, path))}, which does not fit the schema (${message}); ${SAVE_AGAIN}`, {
    path,
  });
}

function tableIn(text: string, refuse: (problem: string, details?: object) => FakeError): unknown[] {
  const foreign = `is not a scenario, since it lacks "format": "${FORMAT}"; give one that saveScenario wrote`;
  if (text.trim() === '') throw refuse(`is empty; ${SAVE_AGAIN}`);
  let envelope: unknown;
  try {
    envelope = JSON.parse(text);
  } catch (cause) {
    const isOurs = text.includes(`"${FORMAT}"`) || `{"format":"${FORMAT}"`.startsWith(text.replace(/\s/g, ''));
    const reason = messageOf(cause).replace(/\s+/g, ' ');
    throw refuse(isOurs ? `is cut short or damaged (${reason}); ${SAVE_AGAIN}` : foreign, { cause });
  }
  if (!isObject(envelope) || envelope.format !== FORMAT) throw refuse(foreign);
  const { version, data } = envelope;
  if (Number.isInteger(version) && (version as number) > VERSION)
    throw refuse(`has format version ${show(version)}, and this release reads up to ${VERSION}; upgrade fluent-fake`);
  if (version !== VERSION) throw refuse(`is damaged (its version is ${show(version)}); ${SAVE_AGAIN}`);
  const fault = Array.isArray(data) && isObject(data[0]) ? faultInTable(data) : '"data" is not a table of values';
  if (fault) throw refuse(`is damaged (${fault}); ${SAVE_AGAIN}`);
  return data as unknown[];
}
