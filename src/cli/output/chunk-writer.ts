import { setImmediate } from 'node:timers/promises';
import type { OutputTarget } from './output-target.js';
import type { Progress } from './progress.js';

const CHUNK_CHARACTERS = 32 * 1024;
const LONGEST_TURN_MS = 100;

/**
 * Buffers output into chunks and pauses generation while each is written. It also yields to the event loop regularly,
 * for signals and progress.
 */
export class ChunkWriter {
  #chunk = '';
  #written = 0;
  #expected = 0;
  #passed = 0;
  #turnEnds = performance.now() + LONGEST_TURN_MS;

  constructor(
    private readonly destination: OutputTarget,
    private readonly progress: Progress,
  ) {}

  expect(rows: number): void {
    this.#expected = rows;
  }

  add(text: string): void {
    this.#chunk += text;
  }

  addRow(text: string): Promise<void> | undefined {
    this.#chunk += text;
    this.#written++;
    return this.#pauseIfDue() ?? (this.#chunk.length >= CHUNK_CHARACTERS ? this.flush() : undefined);
  }

  /** Counts a row that is generated but not written. */
  readonly pass = (): Promise<void> | undefined => {
    this.#passed++;
    return this.#pauseIfDue();
  };

  async flush(): Promise<void> {
    const chunk = this.#chunk;
    this.#chunk = '';
    if (chunk !== '') await this.destination.write(chunk);
  }

  #pauseIfDue(): Promise<void> | undefined {
    return performance.now() < this.#turnEnds ? undefined : this.#pause();
  }

  /** Yields to the event loop, since signal handlers cannot run during synchronous generation. */
  async #pause(): Promise<void> {
    if (this.#written > 0) await this.flush();
    this.progress.show(this.#written, this.#expected, this.#passed);
    await setImmediate();
    this.#turnEnds = performance.now() + LONGEST_TURN_MS;
  }
}
