import { tableSourceOf, type TableSource } from '../../collections/table-source.js';
import { suggest } from '../../errors/suggest.js';
import { Fake } from '../../fluent/fake.js';
import { isObject, isPlainObject, valueAt, withValueAt, type Fields } from '../../values/records.js';
import type { Arguments } from '../arguments.js';
import { asOneLine, fileError, UsageError } from '../failures.js';
import type { Streams } from '../streams.js';
import { chooseResource, crdsIn } from './crd.js';
import { fromKubernetes } from './kubernetes-keywords.js';
import type { LinkedFiles } from './linked-files.js';
import { isOpenApi, type Input } from './input.js';
import { fragmentOf, isPointer, pathToSchema, stepsOf } from './pointer.js';

const HOMES = ['$defs', 'definitions'];
const SAYS_NOTHING = /^(\$(schema|id|comment|defs)|id|title|description|definitions)$/;

/** The builder or dataset that the input and the flags pick. */
export async function chooseTableSource(input: Input, args: Arguments, streams: Streams): Promise<TableSource> {
  const [first, second] = new Set(args.all('schema', 'request', 'response').map(({ name }) => name));
  if (second) throw new UsageError(`--${first} and --${second} each choose what to generate; give one of them`);
  if (!args.has('response')) args.refuse(['status'], 'needs --response');
  return tableSourceOf(await builderFor(input, args, streams)) as TableSource;
}

/** What the rows are called where `--table` does not say. */
export function titleOf(input: Input, args: Arguments): string {
  const wanted = args.text('schema');
  const named = wanted !== undefined && isPointer(wanted) ? stepsOf(wanted).findLast(isName) : wanted;
  return named ?? input.title ?? 'items';
}

function isName(step: string): boolean {
  return !/^(\d*|items|schema|content|responses|requestBody|\w+Of|\w+\/.*)$/.test(step);
}

async function builderFor(input: Input, args: Arguments, streams: Streams): Promise<unknown> {
  const { name, value, links } = input;
  if (isOpenApi(value)) return builderInApi(value, input, args);
  args.refuse(['request', 'response'], `is for OpenAPI documents, and ${name} is not one`);
  if (crdsIn(value).length > 0) return builderInCrds(input, args.text('schema'), streams);
  if (links && isPlainObject(value)) return builderInSchema(value, links, name, args.text('schema'));
  args.refuse(['schema'], 'is for JSON Schemas and OpenAPI documents; choose from a module with --export');
  return tableSourceOf(value) ? value : Fake(value as object);
}

async function builderInApi(document: Fields, { name, links }: Input, args: Arguments): Promise<unknown> {
  const { openapi } = await import('../../openapi/index.js');
  const [schema, request, response] = [args.text('schema'), args.text('request'), args.text('response')];
  const options = { schemas: links?.schemas };
  if (schema !== undefined && isPointer(schema)) {
    // The pointer's target is added as a named component, so that OpenAPI's rules, such as `nullable`, apply to it.
    const alias = { $ref: fragmentOf(pathToSchema(document, schema, name)) };
    const home = 'swagger' in document ? ['definitions'] : ['components', 'schemas'];
    const schemas = { ...(valueAt(document, home) as Fields | undefined), [schema]: alias };
    return openapi(withValueAt({ components: {}, ...document }, home, schemas) as Fields, options).schema(schema);
  }
  const api = openapi(document, options);
  if (schema !== undefined) return api.schema(schema);
  if (request !== undefined) return api.operation(request).requestBody();
  if (response !== undefined) return api.operation(response).response(args.text('status'));
  const route = api.operations[0]?.route ?? 'GET /pets';
  throw new UsageError(
    `${name} is an OpenAPI document; choose a part with --schema NAME, --request OPERATION or --response OPERATION, as in --response '${route}'`,
  );
}

function builderInCrds({ name, value }: Input, wanted: string | undefined, { stderr }: Streams): unknown {
  const { schema, unmet } = fromKubernetes(chooseResource(value, wanted, name));
  for (const rule of unmet) stderr.write(`fluent-fake: warning: ${asOneLine(`${name}: ${rule}`)}\n`);
  return Fake(schema as object);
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
  if (!home && !isPointer(wanted)) throw fileError(file, `it defines no schema "${wanted}"; ${suggest(wanted, names)}`);
  const fragment = fragmentOf(home ? [home, wanted] : pathToSchema(document, wanted, file));
  return Fake({ $ref: links.url + fragment }, { schemas: { ...links.schemas, [links.url]: document } });
}
