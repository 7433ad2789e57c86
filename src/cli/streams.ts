import type { Readable, Writable } from 'node:stream';

export type Screen = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** What a command talks through. `process` is one. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean; readonly fd?: number };
  readonly stdout: Screen;
  readonly stderr: Screen;
  /** Ends `serve`, which otherwise runs until the process does. */
  readonly signal?: AbortSignal;
}

/** Settles once the text has left, which is what gives back-pressure. */
export function send(stream: Writable, text: string): Promise<void> {
  return new Promise((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve())));
}
