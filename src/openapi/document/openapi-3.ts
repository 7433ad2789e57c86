import { isObject, type Fields } from '../../values/records.js';
import { kindOf } from '../wire/media-types.js';
import {
  locationOf,
  type Content,
  type VersionReader,
  type Encoding,
  type Parameter,
  type ParameterLocation,
} from './endpoint.js';
import { fieldsOf, listOf, textOf } from './fields.js';
import type { References } from './references.js';

const MOST_URLS_OF_A_SERVER = 64;

export function openapi3(document: Fields, references: References): VersionReader {
  function examplesIn({ example, examples }: Fields): unknown[] {
    const named = Object.values(fieldsOf(examples)).map((entry) => references.resolve(entry).value);
    return [example, ...named].filter((value) => value !== undefined);
  }

  function readParameter(name: string, location: ParameterLocation, parameter: Fields): Parameter {
    const [mediaType, media] = Object.entries(fieldsOf(parameter.content))[0] ?? [];
    const holder = isObject(media) ? media : parameter;
    const usualStyle = location === 'query' || location === 'cookies' ? 'form' : 'simple';
    return {
      ...readEncoding(name, parameter, usualStyle),
      ...(mediaType !== undefined && kindOf(mediaType) === 'json' && { style: 'json' }),
      location,
      required: parameter.required === true,
      mayBeEmpty: location === 'query' && parameter.allowEmptyValue === true,
      allowsReserved: location === 'query' && parameter.allowReserved === true,
      schema: holder.schema ?? undefined,
      examples: () => examplesIn(holder),
    };
  }

  function readContents(content: unknown): Content[] {
    return Object.entries(fieldsOf(content)).map(([mediaType, entry]) => {
      const media = references.resolve(entry);
      const encodings = new Map<string, Encoding>();
      const partTypes = new Map<string, string>();
      for (const [name, encoding] of Object.entries(fieldsOf(media.encoding))) {
        const { style, explode, contentType } = fieldsOf(encoding);
        if ((style ?? explode) !== undefined) encodings.set(name, readEncoding(name, fieldsOf(encoding), 'form'));
        else if (typeof contentType === 'string') partTypes.set(name, contentType);
      }
      return { mediaType, schema: media.schema ?? undefined, examples: () => examplesIn(media), encodings, partTypes };
    });
  }

  return {
    servers(operation, pathItem) {
      const lists = [operation, pathItem, document].map(({ servers }) => listOf(servers));
      return (lists.find((servers) => servers.length > 0) ?? []).map(fieldsOf).flatMap(urlsOf);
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

function readEncoding(name: string, { style: given, explode }: Fields, usualStyle: string): Encoding {
  const style = textOf(given) ?? usualStyle;
  return { name, style, explode: typeof explode === 'boolean' ? explode : style === 'form' };
}

/** Every URL that a server's template stands for. The one with the variables' defaults comes first. */
function urlsOf({ url, variables }: Fields): string[] {
  let urls = [textOf(url) ?? ''];
  for (const [name, variable] of Object.entries(fieldsOf(variables))) {
    const values = new Set([fieldsOf(variable).default ?? name, ...listOf(fieldsOf(variable).enum)]);
    urls = urls
      .flatMap((template) => [...values].map((value) => template.split(`{${name}}`).join(String(value))))
      .slice(0, MOST_URLS_OF_A_SERVER);
  }
  return urls;
}
