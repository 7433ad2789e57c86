import type { Fields } from '../../values/records.js';

/** The parts of a request that hold parameters, named as in the options of `request()`. */
export const LOCATIONS = ['path', 'query', 'headers', 'cookies'] as const;
export type ParameterLocation = (typeof LOCATIONS)[number];

/** Anything in the document that has a schema, such as a parameter or a body. */
export interface SchemaHolder {
  /** The schema as the document wrote it, or undefined if it gives none. */
  readonly schema: unknown;
  readonly examples: () => unknown[];
  /**
   * A title for a schema that has none, such as `pets`. The believable rules use it to tell whose `name` a field holds.
   */
  readonly subject?: string | undefined;
}

/** How a named value is written as text. */
export interface Encoding {
  readonly name: string;
  /** OpenAPI's styles, `tabDelimited` for Swagger's `tsv`, and `json` for a value that is sent as JSON text. */
  readonly style: string;
  readonly explode: boolean;
  /** Whether reserved characters stay unescaped in a query (OpenAPI's `allowReserved`). */
  readonly allowsReserved?: boolean;
}

export interface Parameter extends SchemaHolder, Encoding {
  readonly location: ParameterLocation;
  readonly required: boolean;
  /** It may be sent in a query without a value, whatever its schema. */
  readonly mayBeEmpty?: boolean;
}

export interface Content extends SchemaHolder {
  /** It may be a range, such as `image/*`. */
  readonly mediaType: string;
  /** The fields of a form that have a style of their own. */
  readonly encodings: ReadonlyMap<string, Encoding>;
  /** The media types of a multipart form's parts, where the document gives them. */
  readonly partTypes: ReadonlyMap<string, string>;
}

/** A request or a response. */
export interface Message {
  readonly parameters: readonly Parameter[];
  readonly contents: readonly Content[];
  readonly requiresBody: boolean;
}

/** One operation, the same for Swagger and OpenAPI. Its messages are read when first needed. */
export interface Endpoint {
  readonly id: string | undefined;
  readonly method: string;
  readonly path: string;
  readonly route: string;
  /** The server URLs, at least one. Each is absolute and has no final slash. */
  readonly servers: () => readonly string[];
  readonly request: () => Message;
  /** The responses, keyed by status code, by range such as `4XX`, or by `default`. */
  readonly responses: ReadonlyMap<string, () => Message>;
}

/** Reads the parts of a document that Swagger 2.0 and OpenAPI 3 write differently. */
export interface VersionReader {
  servers(operation: Fields, pathItem: Fields): string[];
  request(operation: Fields, parameters: readonly Fields[]): Message;
  response(operation: Fields, response: Fields): Message;
}

const LOCATION_BY_NAME = new Map<unknown, ParameterLocation>([
  ['path', 'path'],
  ['query', 'query'],
  ['header', 'headers'],
  ['cookie', 'cookies'],
]);

export function locationOf(parameter: Fields): ParameterLocation | undefined {
  return LOCATION_BY_NAME.get(parameter.in);
}

export function plainContent(mediaType: string, schema: unknown, examples: unknown[] = []): Content {
  return { mediaType, schema, examples: () => examples, encodings: new Map(), partTypes: new Map() };
}
