import type { TestReport } from '../types.js';
import { printable } from './printable.js';

/** `JSON.stringify` leaves some control characters as they are, and the file may be shown on a terminal. */
export function jsonOf(report: TestReport): string {
  return `${JSON.stringify(report, null, 2).split('\n').map(printable).join('\n')}\n`;
}
