import { printable } from '../../openapi/testing/report/printable.js';
import type { TestProgress } from '../../openapi/testing/types.js';
import { ERASE_LINE } from '../output/progress.js';
import type { Screen } from '../streams.js';

/** One line on a terminal, redrawn in place and gone at the end. A pipe or a file gets nothing. */
export class TestProgressLine {
  #failed = 0;
  #isShown = false;
  #isStopping = false;

  constructor(private readonly screen: Screen) {}

  start(): void {
    this.#draw('Testing');
  }

  show({ operation, done, total }: TestProgress): void {
    if (operation.outcome === 'failed') this.#failed++;
    if (!this.#isStopping) this.#draw(`${done} of ${total} operations, ${this.#failed} failed: ${operation.route}`);
  }

  stopping(): void {
    this.#isStopping = true;
    this.#draw('Cleaning up; press Ctrl-C again to quit at once');
  }

  clear(): void {
    if (this.#isShown) this.screen.write(ERASE_LINE);
    this.#isShown = false;
  }

  #draw(line: string): void {
    if (!this.screen.isTTY) return;
    // A line that wraps could not be drawn over.
    this.screen.write(ERASE_LINE + printable(line).slice(0, (this.screen.columns || 80) - 1));
    this.#isShown = true;
  }
}
