import type { Readable, Writable } from 'node:stream';

export type Screen = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** The standard streams of a command. `process` fits this interface. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean; readonly fd?: number };
  readonly stdout: Screen;
  readonly stderr: Screen;
  /** Ends `serve`, which otherwise runs until the process does, and stops `test` as Ctrl-C would. */
  readonly signal?: AbortSignal;
}

/** Writes text and resolves once the stream has flushed it, so that awaiting it applies back-pressure. */
export function send(stream: Writable, text: string): Promise<void> {
  return new Promise((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve())));
}
