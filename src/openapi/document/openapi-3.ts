import type { Fields } from '../../values/records.js';
import { kindOf } from '../wire/media-types.js';
import {
  locationOf,
  type Content,
  type VersionReader,
  type Encoding,
  type Layout,
  type Parameter,
  type Part,
  type ParameterLocation,
} from './endpoint.js';
import { examplesIn, namedExamplesIn } from './examples.js';
import { fieldsOf, listOf, textOf } from './fields.js';
import type { References } from './references.js';

const MOST_NESTED_ENCODINGS = 4;

export function openapi3(document: Fields, references: References): VersionReader {
  function readParameter(name: string, location: ParameterLocation, parameter: Fields): Parameter {
    const [content] = readContents(parameter.content);
    const usualStyle = location === 'query' || location === 'cookies' ? 'form' : 'simple';
    return {
      ...readEncoding(name, parameter, usualStyle),
      ...(content && kindOf(content.mediaType) === 'json' && { style: 'json' }),
      ...(content && parameter.in === 'querystring' && { wholeQuery: content }),
      location,
      required: parameter.required === true,
      mayBeEmpty: location === 'query' && parameter.allowEmptyValue === true,
      allowsReserved: parameter.allowReserved === true,
      schema: content?.schema ?? parameter.schema ?? undefined,
      examples: () => [...examplesIn(parameter, references), ...(content?.examples() ?? [])],
    };
  }

  function readLayout(given: Fields, depth: number): Layout {
    const { encoding, prefixEncoding, itemEncoding } = depth < MOST_NESTED_ENCODINGS ? given : ({} as Fields);
    const read = (name: string, entry: unknown): Part => readPart(name, fieldsOf(entry), depth);
    const parts = new Map(Object.entries(fieldsOf(encoding)).map(([name, entry]) => [name, read(name, entry)]));
    return {
      parts,
      encodings: new Map([...parts].flatMap(([name, part]) => (part.encoding ? [[name, part.encoding]] : []))),
      prefixParts: listOf(prefixEncoding).map((entry) => read('', entry)),
      itemPart: itemEncoding ? read('', itemEncoding) : undefined,
    };
  }

  function readPart(name: string, fields: Fields, depth: number): Part {
    const hasStyle = (fields.style ?? fields.explode ?? fields.allowReserved) !== undefined;
    const encoding = { ...readEncoding(name, fields, 'form'), allowsReserved: fields.allowReserved === true };
    const parameters = Object.entries(fieldsOf(fields.headers))
      .map(([header, entry]) => readParameter(header, 'headers', references.resolve(entry)))
      .filter((header) => header.required && !/^content-(type|length)$/i.test(header.name));
    return {
      ...readLayout(fields, depth + 1),
      contentType: textOf(fields.contentType),
      encoding: hasStyle ? encoding : undefined,
      headers: { parameters, contents: [], requiresBody: false },
    };
  }

  function readContents(content: unknown): Content[] {
    return Object.entries(fieldsOf(content)).map(([mediaType, entry]) => {
      const media = references.resolve(entry);
      return {
        mediaType,
        schema: wholeSchema(media),
        itemSchema: media.itemSchema ?? undefined,
        examples: () => examplesIn(media, references, mediaType),
        namedExamples: () => namedExamplesIn(media, references, mediaType),
        ...readLayout(media, 0),
      };
    });
  }

  return {
    servers(operation, pathItem) {
      const lists = [operation, pathItem, document].map(({ servers }) => listOf(servers));
      return (lists.find((servers) => servers.length > 0) ?? []).map(fieldsOf);
    },
    request(operation, parameters) {
      const body = references.resolve(operation.requestBody);
      return {
        parameters: parameters.flatMap((parameter) => {
          const [name, location] = [String(parameter.name), locationOf(parameter)];
          // OpenAPI says to ignore a parameter named Authorization, since security schemes describe that header.
          const isIgnored = location === 'headers' && name.toLowerCase() === 'authorization';
          return location && !isIgnored ? [readParameter(name, location, parameter)] : [];
        }),
        contents: readContents(body.content),
        requiresBody: body.required === true,
      };
    },
    response: (_operation, { headers, content }) => ({
      parameters: Object.entries(fieldsOf(headers)).map(([name, header]) =>
        readParameter(name, 'headers', references.resolve(header)),
      ),
      contents: readContents(content),
      requiresBody: true,
    }),
  };
}

/** A stream is read as the list of its records. */
function wholeSchema({ schema, itemSchema }: Fields): unknown {
  if (itemSchema === undefined || itemSchema === null) return schema ?? undefined;
  return { type: 'array', items: itemSchema, ...(schema ? { allOf: [schema] } : {}) };
}

function readEncoding(name: string, { style: given, explode }: Fields, usualStyle: string): Encoding {
  const style = textOf(given) ?? usualStyle;
  return { name, style, explode: typeof explode === 'boolean' ? explode : style === 'form' || style === 'cookie' };
}
