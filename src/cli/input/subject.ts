import { tabulatorOf, type Tabulator } from '../../collections/tabulator.js';
import { suggest } from '../../errors/suggest.js';
import { Fake } from '../../fluent/fake.js';
import { isObject, isPlainObject, type Fields } from '../../values/records.js';
import type { Arguments } from '../arguments.js';
import { fileError, UsageError } from '../failures.js';
import type { LinkedFiles } from './linked-files.js';
import { isOpenApi, type Input } from './input.js';

const HOMES = ['$defs', 'definitions'];
const SAYS_NOTHING = /^(\$(schema|id|comment|defs)|id|title|description|definitions)$/;

/** The builder or dataset that the input and the flags pick. */
export async function subjectOf(input: Input, args: Arguments): Promise<Tabulator> {
  const [first, second] = new Set(args.all('schema', 'request', 'response').map(({ name }) => name));
  if (second) throw new UsageError(`--${first} and --${second} each choose what to generate; give one of them`);
  if (!args.has('response')) args.refuse(['status'], 'needs --response');
  return tabulatorOf(await builderFor(input, args)) as Tabulator;
}

async function builderFor(input: Input, args: Arguments): Promise<unknown> {
  const { name, value, links } = input;
  if (isOpenApi(value)) return builderInApi(value, input, args);
  args.refuse(['request', 'response'], `is for OpenAPI documents, and ${name} is none`);
  if (links && isPlainObject(value)) return builderInSchema(value, links, name, args.text('schema'));
  args.refuse(['schema'], 'is for JSON Schemas and OpenAPI documents; choose from a module with --export');
  return tabulatorOf(value) ? value : Fake(value as object);
}

async function builderInApi(document: Fields, { name, links }: Input, args: Arguments): Promise<unknown> {
  const { openapi } = await import('../../openapi/index.js');
  const api = openapi(document, { schemas: links?.schemas });
  const [schema, request, response] = [args.text('schema'), args.text('request'), args.text('response')];
  if (schema !== undefined) return api.schema(schema);
  if (request !== undefined) return api.operation(request).requestBody();
  if (response !== undefined) return api.operation(response).response(args.text('status'));
  const route = api.operations[0]?.route ?? 'GET /pets';
  throw new UsageError(
    `${name} is an OpenAPI document; choose a part with --schema NAME, --request OPERATION or --response OPERATION, as in --response '${route}'`,
  );
}

function builderInSchema(document: Fields, links: LinkedFiles, file: string, wanted: string | undefined): unknown {
  const namesIn = (home: string): string[] => (isObject(document[home]) ? Object.keys(document[home]) : []);
  const names = HOMES.flatMap(namesIn);
  if (wanted === undefined) {
    if (names.length > 0 && Object.keys(document).every((key) => SAYS_NOTHING.test(key)))
      throw new UsageError(`${file} holds only definitions; choose one, as in --schema ${names[0]}`);
    return Fake(document, { schemas: links.schemas });
  }
  const home = HOMES.find((key) => namesIn(key).includes(wanted));
  if (!home) throw fileError(file, `it defines no schema "${wanted}"; ${suggest(wanted, names)}`);
  const step = encodeURIComponent(wanted.replaceAll('~', '~0').replaceAll('/', '~1'));
  return Fake({ $ref: `${links.url}#/${home}/${step}` }, { schemas: { ...links.schemas, [links.url]: document } });
}
