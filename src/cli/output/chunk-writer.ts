import { setImmediate } from 'node:timers/promises';
import type { OutputTarget } from './output-target.js';
import type { Progress } from './progress.js';

const CHUNK_CHARACTERS = 32 * 1024;
const LONGEST_TURN_MS = 100;

/** Gathers rows into chunks, and holds generation back while each is written. */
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

  /** For a row that is made but not written. */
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

  /** Signals are heard only between turns of the event loop. */
  async #pause(): Promise<void> {
    if (this.#written > 0) await this.flush();
    this.progress.show(this.#written, this.#expected, this.#passed);
    await setImmediate();
    this.#turnEnds = performance.now() + LONGEST_TURN_MS;
  }
}
