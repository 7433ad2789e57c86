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
  /** It may be sent in a query or a form without a value, whatever its schema. */
  readonly mayBeEmpty?: boolean;
  /** How each element is written, where Swagger has a list of lists. */
  readonly items?: Encoding | undefined;
}

export interface Parameter extends SchemaHolder, Encoding {
  readonly location: ParameterLocation;
  readonly required: boolean;
  /** The variable that stands right before this one in the path, with no text between them. */
  readonly follows?: string | undefined;
  /** Set for `in: querystring`. The parameter is in the `query` location, and the whole query is this content. */
  readonly wholeQuery?: Content;
}

/** An Encoding Object: how one field of a form, or one part of a multipart body, is written. */
export interface Part extends Layout {
  /** It may be a range or a list of types. */
  readonly contentType: string | undefined;
  /** Set only where the document gives `style`, `explode` or `allowReserved`, which then replace `contentType`. */
  readonly encoding: Encoding | undefined;
  /** The headers that the part must have. */
  readonly headers: Message;
}

/** How the fields of a form, or the parts of a multipart body, are written. */
export interface Layout {
  /** The fields of a form that have a style of their own. */
  readonly encodings: ReadonlyMap<string, Encoding>;
  /** All that the document says of each field. */
  readonly parts: ReadonlyMap<string, Part>;
  /** The first parts of a multipart body that is a list (`prefixEncoding`). */
  readonly prefixParts?: readonly Part[];
  /** Each part after those (`itemEncoding`). */
  readonly itemPart?: Part | undefined;
}

export const PLAIN_LAYOUT: Layout = { encodings: new Map(), parts: new Map() };

export interface Content extends SchemaHolder, Layout {
  /** It may be a range, such as `image/*`. */
  readonly mediaType: string;
  /** The schema of each record of a stream, if the document gives one. `schema` is then that of the list of them. */
  readonly itemSchema?: unknown;
  /** The values that each named example may stand for. */
  readonly namedExamples?: () => ReadonlyMap<string, unknown[]>;
}

/** A request or a response. */
export interface Message {
  readonly parameters: readonly Parameter[];
  readonly contents: readonly Content[];
  readonly requiresBody: boolean;
  /** Only a response has them. They are read when first needed. */
  readonly links?: () => readonly Link[];
}

/** Says how a response's values feed another operation. */
export interface Link {
  readonly name: string;
  readonly operationId: string | undefined;
  /** The target's route, such as `GET /pets/{id}`, where an `operationRef` names it. */
  readonly route: string | undefined;
  /** Constants or runtime expressions such as `$response.body#/id`, by a name such as `id` or `path.id`. */
  readonly parameters: Fields;
  readonly requestBody: unknown;
}

export interface SecurityScheme {
  /** Its key in the document. */
  readonly id: string;
  /** `apiKey`, `http`, `oauth2`, `openIdConnect` or `mutualTLS`; undefined if the document does not define it. */
  readonly type: string | undefined;
  /** The HTTP scheme in lower case, such as `basic`. OAuth and OpenID Connect have `bearer`. */
  readonly scheme: string | undefined;
  /** Where the credential is sent, and under which name. Undefined for `mutualTLS` and for an unknown scheme. */
  readonly credential: { readonly location: ParameterLocation; readonly name: string } | undefined;
}

/** One operation, the same for Swagger and OpenAPI. Its messages are read when first needed. */
export interface Endpoint {
  readonly id: string | undefined;
  readonly method: string;
  readonly path: string;
  readonly route: string;
  readonly tags: readonly string[];
  readonly deprecated: boolean;
  /**
   * The alternatives, each a list of schemes that are needed together. An empty alternative makes credentials optional,
   * and an operation without security has no alternatives.
   */
  readonly security: () => readonly (readonly SecurityScheme[])[];
  /** The server URLs, at least one. Each is absolute and has no final slash. */
  readonly servers: () => readonly string[];
  /** The paths of the servers. A variable that may take any value stays in braces. */
  readonly basePaths: () => readonly string[];
  readonly request: () => Message;
  /** The responses, keyed by status code, by range such as `4XX`, or by `default`. */
  readonly responses: ReadonlyMap<string, () => Message>;
}

/** Reads the parts of a document that Swagger 2.0 and OpenAPI 3 write differently. */
export interface VersionReader {
  /** Server Objects, as OpenAPI 3 writes them. */
  servers(operation: Fields, pathItem: Fields): Fields[];
  request(operation: Fields, parameters: readonly Fields[]): Message;
  response(operation: Fields, response: Fields): Message;
}

const LOCATION_BY_NAME = new Map<unknown, ParameterLocation>([
  ['path', 'path'],
  ['query', 'query'],
  ['querystring', 'query'],
  ['header', 'headers'],
  ['cookie', 'cookies'],
]);

export function locationOf(parameter: Fields): ParameterLocation | undefined {
  return LOCATION_BY_NAME.get(parameter.in);
}

export function plainContent(mediaType: string, schema: unknown, examples: unknown[] = []): Content {
  return { mediaType, schema, examples: () => examples, ...PLAIN_LAYOUT };
}
