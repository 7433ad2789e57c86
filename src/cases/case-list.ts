import { CASE_LIMITS } from './limits.js';
import type { CaseTarget } from './targets/case-target.js';

const MOST_TAGS = 2;

interface CaseEntry<Details> {
  readonly order: readonly number[];
  readonly label: string;
  readonly path: string;
  readonly details: Details;
}

/** Collects cases in any order, and returns them in the schema's order with unique labels. */
export class CaseList<Details extends object> {
  readonly #entries: CaseEntry<Details>[] = [];

  get isFull(): boolean {
    return this.#entries.length >= CASE_LIMITS.cases;
  }

  /** Adds a case. `below` is the path from the target to the field that the case is about. */
  add(caseTarget: CaseTarget, text: string, details: Details, below: readonly string[] = []): void {
    const path = [...caseTarget.path, ...below].join('.');
    const tags = caseTarget.tags.filter((tag) => tag !== text).slice(-MOST_TAGS);
    const label = `${path && `${path}: `}${text}${tags.length > 0 ? ` (${tags.join(', ')})` : ''}`;
    if (!this.isFull) this.#entries.push({ order: caseTarget.order, label: label.replace(/\s+/g, ' '), path, details });
  }

  toArray(): ({ label: string; path: string } & Details)[] {
    const counts = new Map<string, number>();
    const unique = (label: string): string => {
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      return count === 1 ? label : unique(`${label} #${count}`);
    };
    return this.#entries
      .toSorted((a, b) => compareOrders(a.order, b.order))
      .map(({ label, path, details }) => ({ label: unique(label), path, ...details }));
  }
}

function compareOrders(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((step, depth) => step !== b[depth]);
  return at < 0 ? a.length - b.length : (a[at] as number) - (b[at] ?? -1);
}
