/** The options that change what a schema means. */
export interface ReadOptions {
  /** The documents that `$ref` may name, by URI. */
  readonly schemas: ReadonlyMap<string, object | boolean>;
  /** The user's custom formats, by name. */
  readonly formats: ReadonlyMap<string, RegExp | ((text: string) => boolean)>;
}

export const NO_READ_OPTIONS: ReadOptions = { schemas: new Map(), formats: new Map() };
