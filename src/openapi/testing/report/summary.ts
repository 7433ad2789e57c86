import type { Finding, OperationResult, TestReport } from '../types.js';
import { printable } from './printable.js';

export type Results = Omit<TestReport, 'summary'>;

const OUTCOMES = { passed: 'passed', failed: 'failed', unreached: 'not reached', skipped: 'skipped' } as const;
/** One very long route should not push every row's figures off the screen. */
const WIDEST_ROUTE = 48;

/** The report as text: a row for each operation, each finding, and last the verdict, where a terminal leaves it in view. */
export function summaryOf(results: Results): string {
  const { operations, failures, warnings } = results;
  const sections = [
    tableOf(operations.filter(({ outcome }) => outcome !== 'skipped')),
    ...remediesFor('skipped', operations),
    ...remediesFor('unreached', operations),
    ...warnings.map((finding) => linesOf(finding, 'Warning')),
    ...failures.map((finding, index) => linesOf(finding, `Failure ${index + 1}`)),
    verdictOf(results),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}

export function linesOf({ check, route, label, message, curl, status, occurrences }: Finding, title: string): string[] {
  const facts = [label, status !== undefined && `answered ${status}`, occurrences > 1 && `seen ${occurrences} times`];
  const details = [message, facts.some(Boolean) && `Case: ${facts.filter(Boolean).join('; ')}`, curl];
  return [`${title}: ${route} (${check})`, ...details.filter(Boolean).map((line) => `  ${line}`)];
}

/** Why a run is not ok, where no failure says so. */
export function shortfallOf({ ok, aborted, failures }: Results): string | undefined {
  if (aborted !== undefined) return `The run stopped early: ${aborted}`;
  return ok || failures.length > 0 ? undefined : 'No operation was reached, or none that needs credentials.';
}

function tableOf(operations: readonly OperationResult[]): string[] {
  const width = operations.reduce((widest, { route }) => Math.max(widest, Math.min(route.length, WIDEST_ROUTE)), 0);
  return operations.map(({ route, outcome, statuses }) => {
    const answers = Object.entries(statuses).map(([status, count]) => (count > 1 ? `${status} ×${count}` : status));
    return `${OUTCOMES[outcome].padEnd(11)}  ${route.padEnd(width)}  ${answers.join(', ')}`.trimEnd();
  });
}

/** Operations that share a remedy are listed together, since a missing token affects them all. */
function remediesFor(wanted: 'skipped' | 'unreached', operations: readonly OperationResult[]): string[][] {
  const routes = new Map<string, string[]>();
  for (const { route, outcome, remedy } of operations)
    if (outcome === wanted && remedy) routes.set(remedy, [...(routes.get(remedy) ?? []), route]);
  const title = wanted === 'skipped' ? 'Skipped' : 'Not reached';
  return [...routes].map(([remedy, all]) => {
    const more = all.length > 5 ? ` and ${all.length - 5} more` : '';
    return [`${title}: ${all.slice(0, 5).join(', ')}${more}`, `  ${remedy}`];
  });
}

function verdictOf(results: Results): string[] {
  const { ok, operations, failures, warnings, requests, seed } = results;
  const outcomes = Object.entries(OUTCOMES).flatMap(([outcome, word]) => {
    const { length } = operations.filter((operation) => operation.outcome === outcome);
    return length > 0 ? [`${length} ${word}`] : [];
  });
  const findings = `${counted(failures.length, 'failure')} and ${counted(warnings.length, 'warning')}`;
  return [
    shortfallOf(results),
    `Operations: ${outcomes.join(', ') || 'none'}`,
    `${ok ? 'OK' : 'FAILED'}: ${findings} in ${counted(requests, 'request')}, with seed ${seed}`,
  ].filter((line) => line !== undefined);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
