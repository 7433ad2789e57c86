import { getField, type Fields } from '../../values/records.js';
import { kindOf } from '../wire/media-types.js';
import {
  locationOf,
  plainContent,
  type Content,
  type VersionReader,
  type Encoding,
  type Parameter,
  type ParameterLocation,
} from './endpoint.js';
import { fieldsOf, listOf, textOf } from './fields.js';
import type { References } from './references.js';

const STYLES = new Map<unknown, string>([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
]);
const MOST_NESTED_LISTS = 8;
const NOT_OF_THE_SCHEMA = new Set(['name', 'in', 'required', 'collectionFormat', 'allowEmptyValue']);

export function swagger2(document: Fields, references: References): VersionReader {
  function mediaTypes(operation: Fields, key: 'consumes' | 'produces'): string[] {
    const listed = listOf(operation[key] ?? document[key]).map(String);
    return listed.length > 0 ? listed : ['application/json'];
  }

  return {
    servers(operation) {
      const schemes = listOf(operation.schemes ?? document.schemes);
      const scheme = schemes.includes('http') && !schemes.includes('https') ? 'http' : 'https';
      const origin = typeof document.host === 'string' ? `${scheme}://${document.host}` : '';
      return [{ url: origin + (textOf(document.basePath) ?? '').replace(/^\/?/, '/') }];
    },
    request(operation, parameters) {
      const body = parameters.find((parameter) => parameter.in === 'body');
      const form = parameters.filter((parameter) => parameter.in === 'formData');
      const consumes = mediaTypes(operation, 'consumes');
      return {
        parameters: parameters.flatMap((parameter) => {
          const location = locationOf(parameter);
          return location ? [readParameter(String(parameter.name), location, parameter)] : [];
        }),
        contents: body ? consumes.map((type) => plainContent(type, body.schema)) : formContents(form, consumes),
        requiresBody: (body ? [body] : form).some(({ required }) => required === true),
      };
    },
    response: (operation, { headers, schema, examples }) => ({
      parameters: Object.entries(fieldsOf(headers)).map(([name, header]) =>
        readParameter(name, 'headers', references.resolve(header)),
      ),
      contents: mediaTypes(operation, 'produces').flatMap((type) => {
        const example = getField(examples, type);
        return (schema ?? example) ? [plainContent(type, schema ?? undefined, example ? [example] : [])] : [];
      }),
      requiresBody: true,
    }),
  };
}

function readParameter(name: string, location: ParameterLocation, parameter: Fields): Parameter {
  return {
    ...readEncoding(name, parameter, location === 'query' ? 'form' : 'simple'),
    location,
    required: parameter.required === true,
    schema: schemaOf(parameter),
    examples: () => (parameter['x-example'] === undefined ? [] : [parameter['x-example']]),
  };
}

function readEncoding(name: string, fields: Fields, usualStyle: string, depth = 0): Encoding {
  const { collectionFormat, allowEmptyValue } = fields;
  const items = fieldsOf(fields.items);
  return {
    name,
    style: STYLES.get(collectionFormat) ?? usualStyle,
    explode: collectionFormat === 'multi',
    mayBeEmpty: usualStyle === 'form' && allowEmptyValue === true,
    items:
      items.type === 'array' && depth < MOST_NESTED_LISTS ? readEncoding(name, items, 'simple', depth + 1) : undefined,
  };
}

/** A Swagger parameter holds its schema's keywords itself. */
function schemaOf(parameter: Fields): unknown {
  return (
    parameter.schema ?? Object.fromEntries(Object.entries(parameter).filter(([key]) => !NOT_OF_THE_SCHEMA.has(key)))
  );
}

function formContents(fields: readonly Fields[], consumes: readonly string[]): Content[] {
  if (fields.length === 0) return [];
  const schema = {
    type: 'object',
    properties: Object.fromEntries(fields.map((field) => [field.name, schemaOf(field)])),
    required: fields.filter(({ required }) => required === true).map(({ name }) => name),
  };
  const encodings = new Map(
    fields.map((field) => [String(field.name), readEncoding(String(field.name), field, 'form')]),
  );
  const hasFile = fields.some(({ type, items }) => type === 'file' || getField(items, 'type') === 'file');
  const listed = consumes.filter((type) => kindOf(type) === 'multipart' || (kindOf(type) === 'form' && !hasFile));
  const types = listed.length > 0 ? listed : [hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded'];
  return types.map((type) => ({ ...plainContent(type, schema), encodings }));
}
