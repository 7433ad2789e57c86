import type { Arguments } from '../arguments.js';
import { causeOf, fileError, hasCode } from '../failures.js';
import { send, type Streams } from '../streams.js';
import { openOutFile } from './out-file.js';

export interface OutputTarget {
  write(text: string): Promise<void> | void;
  /** Makes what was written final. */
  commit(): void;
  /** Closes the target, and discards uncommitted output where that is possible. */
  release(): void;
}

export function outFileIn(args: Arguments): string | undefined {
  const out = args.text('out');
  return out === '-' || out === '/dev/stdout' ? undefined : out;
}

/** `inputs` are the paths of the files that must not be overwritten. */
export function openOutputTarget(args: Arguments, streams: Streams, inputs: Iterable<string>): OutputTarget {
  const out = outFileIn(args);
  const { fd } = streams.stdin;
  if (out !== undefined)
    return openOutFile(out, () => (args.file === '-' && fd !== undefined ? [...inputs, fd] : [...inputs]));
  return {
    write: (text) =>
      send(streams.stdout, text).catch((error: unknown) => {
        throw hasCode(error, 'EPIPE') ? error : fileError('standard output', `cannot be written: ${causeOf(error)}`);
      }),
    commit: () => undefined,
    release: () => undefined,
  };
}
