import type { Api, Operation } from '../../openapi/index.js';
import type { OperationSettings, TestOptions } from '../../openapi/testing/types.js';
import { merged } from '../../values/records.js';
import { badValue, type Arguments } from '../arguments.js';
import { readingsOf } from '../changes.js';
import { UsageError } from '../failures.js';

const CHECK = /^(?:(.+) +)?([\w-]+)=(off|on|[1-5]\d\d(?:,[1-5]\d\d)*)$/;
const PIN = /^(?:([^=]+?) +)?((?:path|query|headers|cookies)\.[^=]+|body(?:\.[^=]+)?)=(.*)$/s;

/** What `--check` and `--pin` say, laid over the configuration. Each may start with an operation's id or route. */
export function operationSettingsIn(args: Arguments, config: TestOptions, api: Api): TestOptions {
  let { checks } = config;
  const byOperation = new Map<Operation, OperationSettings>();
  const add = (operation: Operation, settings: OperationSettings): void =>
    void byOperation.set(operation, merged(byOperation.get(operation), settings));

  for (const { value: text } of args.all('check')) {
    const [, operation, name, how = ''] = CHECK.exec(text) ?? [];
    if (!name) throw badValue('check', 'a check and off, on or statuses, as in invalidRefused=400,409', text);
    const key = name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    const check = { [key]: /^\d/.test(how) ? how.split(',').map(Number) : how === 'on' };
    if (operation) add(api.operation(operation.trim()), { checks: check });
    else checks = { ...checks, ...check };
  }
  for (const { value: text } of args.all('pin')) {
    const [, named, place, value = ''] = PIN.exec(text) ?? [];
    if (!place)
      throw new UsageError("--pin needs a place and a value, as in 'getPet path.id=7' or 'addPet body.name=Rex'");
    for (const operation of named ? [api.operation(named)] : operationsWith(place, api))
      add(operation, pinOf(operation, place, value));
  }

  const operations = { ...config.operations };
  for (const [operation, settings] of byOperation) {
    const key = Object.keys(operations).find((name) => api.operation(name) === operation) ?? operation.route;
    const configured = operations[key];
    operations[key] =
      typeof configured === 'function'
        ? async () => merged(await configured(), settings)
        : merged(configured, settings);
  }
  return { checks, operations };
}

function operationsWith(place: string, { operations }: Api): Operation[] {
  if (!place.startsWith('path.'))
    throw new UsageError(`--pin needs an operation before ${place}, as in '${operations[0]?.route} ${place}=…'`);
  const name = place.slice('path.'.length);
  const found = operations.filter(({ path }) => path.includes(`{${name}}`));
  if (found.length > 0) return found;
  throw new UsageError(`--pin ${place}: no path has {${name}}`);
}

/** The schema decides whether `7` is a number or text: the JSON reading is used unless only the text makes a request. */
function pinOf(operation: Operation, place: string, text: string): OperationSettings {
  // A parameter's name may hold dots, while in a body they lead to a nested field.
  const steps = place.startsWith('body') ? place.split('.') : place.split(/\.(.*)/s, 2);
  const pins = readingsOf(text)
    .filter((value) => typeof value !== 'bigint')
    .map((value) => steps.reduceRight((inner: unknown, step) => ({ [step]: inner }), value) as OperationSettings);
  return pins.find((pin) => isAccepted(operation, pin)) ?? (pins[0] as OperationSettings);
}

function isAccepted(operation: Operation, pin: OperationSettings): boolean {
  try {
    operation.request({ ...pin, baseUrl: 'http://localhost', seed: 1 });
    return true;
  } catch {
    return false;
  }
}
