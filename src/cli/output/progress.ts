import type { Screen } from '../streams.js';

/** The progress line appears only after this delay, so a quick run shows none. */
const DELAY_MS = 400;
const BAR_WIDTH = 20;
export const ERASE_LINE = '\r\x1b[K';

/** One line on a terminal, redrawn in place and gone at the end. Without a screen it shows nothing. */
export class Progress {
  readonly #began = performance.now();
  /** When writing began, to the nearest update. */
  #writingSince = this.#began;
  #isShown = false;

  constructor(private readonly screen: Screen | undefined) {}

  show(written: number, expected: number, passed: number): void {
    const now = performance.now();
    if (written === 0) this.#writingSince = now;
    if (!this.screen || now - this.#began < DELAY_MS) return;
    const line =
      written > 0 ? describe(written, expected, now - this.#writingSince) : `Preparing: ${grouped(passed)} rows seen`;
    // A line that wraps could not be drawn over.
    this.screen.write(ERASE_LINE + line.slice(0, (this.screen.columns || 80) - 1));
    this.#isShown = true;
  }

  clear(): void {
    if (this.#isShown) this.screen?.write(ERASE_LINE);
    this.#isShown = false;
  }
}

function describe(written: number, expected: number, elapsedMs: number): string {
  const share = written / expected;
  const bar = '#'.repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
  const seconds = Math.ceil((elapsedMs / share - elapsedMs) / 1000);
  const left = seconds < 120 ? `${seconds} s` : `${grouped(Math.round(seconds / 60))} min`;
  return `${String(Math.floor(share * 100)).padStart(3)}% [${bar}] ${grouped(written)} of ${grouped(expected)} rows, ${left} left`;
}

function grouped(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ',');
}
