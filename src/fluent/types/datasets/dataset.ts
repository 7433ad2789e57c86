import type { CreateOptions } from '../../dataset-options.js';

/** A builder or a collection. */
export interface DatasetPart {
  build(): unknown;
  create(): Promise<unknown>;
}

export type Rows<Parts extends Record<string, DatasetPart>> = {
  -readonly [Name in keyof Parts]: ReturnType<Parts[Name]['build']>;
} & {};

export type SavedRows<Parts extends Record<string, DatasetPart>> = {
  -readonly [Name in keyof Parts]: Awaited<ReturnType<Parts[Name]['create']>>;
} & {};

/** Related collections. The keys of each result are in dependency order, so inserting them in turn works. */
export interface Dataset<Built, Saved = Built> {
  build(): Built;
  /** For async refinements, transforms and methods. */
  buildAsync(): Promise<Built>;
  // `Made` keeps a dataset assignable to one with fewer parts.
  /** Saves each row through its `onCreate` hooks, or in batches through `save`. References take their values from the saved rows. */
  create<Made extends Built = Built>(options?: CreateOptions<NoInfer<Made>>): Promise<Saved>;
  /** Restarts the stream of each part, so that the next build repeats the first. */
  rewind(): this;
}
