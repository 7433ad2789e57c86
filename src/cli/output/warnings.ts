import { asOneLine } from '../failures.js';
import { send, type Screen } from '../streams.js';

const MOST_SHOWN = 10;

/** Gathers a run's warnings, one for each subject, to write them after the data. */
export class Warnings {
  readonly #lines = new Map<string, string>();

  /** The text before the first colon names the subject. */
  add(line: string): void {
    const [subject = line] = line.split(': ', 1);
    if (!this.#lines.has(subject)) this.#lines.set(subject, line);
  }

  async writeTo(screen: Screen): Promise<void> {
    const lines = [...this.#lines.values()];
    const more = lines.length > MOST_SHOWN ? [`and ${lines.length - MOST_SHOWN} more`] : [];
    for (const line of [...lines.slice(0, MOST_SHOWN), ...more])
      await send(screen, `fluent-fake: warning: ${asOneLine(line)}\n`);
  }
}
