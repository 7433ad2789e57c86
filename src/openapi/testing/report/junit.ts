import type { Finding, OperationResult } from '../types.js';
import { printable } from './printable.js';
import { linesOf } from './sections.js';
import { shortfallOf, type Results } from './summary.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

interface TestCase {
  readonly name: string;
  readonly result: 'failure' | 'error' | 'skipped' | undefined;
  readonly children: readonly string[];
}

/** A test case for each operation. A run that is not ok always has a failure or an error, so that CI shows it. */
export function junitOf(results: Results, suite: string): string {
  const cases = results.operations.map((operation) => testCaseOf(operation, results));
  const shortfall = shortfallOf(results);
  if (shortfall) cases.push({ name: 'The run', result: 'error', children: [element('error', { message: shortfall })] });
  const count = (wanted: TestCase['result']): number => cases.filter(({ result }) => result === wanted).length;
  const totals = { name: suite, tests: cases.length, failures: count('failure'), errors: count('error') };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributesOf(totals)}>`,
    `  <testsuite${attributesOf({ ...totals, skipped: count('skipped') })}>`,
    `    <properties>${element('property', { name: 'seed', value: results.seed })}</properties>`,
    ...cases.flatMap(({ name, children }) => [
      `    <testcase${attributesOf({ classname: suite, name })}>`,
      ...children.map((child) => `      ${child}`),
      '    </testcase>',
    ]),
    '  </testsuite>',
    '</testsuites>\n',
  ].join('\n');
}

/** The failures share one element, since many readers of JUnit show only the first. */
function testCaseOf({ route, outcome, remedy }: OperationResult, results: Results): TestCase {
  const own = (findings: readonly Finding[]): Finding[] => findings.filter((finding) => finding.route === route);
  const [failures, warnings] = [own(results.failures), own(results.warnings)];
  const linesFor = (findings: Finding[], title: string): string[] => findings.flatMap((one) => linesOf(one, title));
  const output = warnings.length > 0 ? [element('system-out', {}, linesFor(warnings, 'Warning'))] : [];
  const [first] = failures;
  if (first) {
    const message = first.message + (failures.length > 1 ? ` (and ${failures.length - 1} more)` : '');
    const lines = [...linesFor(failures, 'Failure'), `Seed: ${results.seed}`];
    const failure = element('failure', { type: first.check, message }, lines);
    return { name: route, result: 'failure', children: [failure, ...output] };
  }
  if (outcome === 'passed') return { name: route, result: undefined, children: output };
  const message = [outcome === 'unreached' ? 'Not reached' : 'Skipped', remedy].filter(Boolean).join(': ');
  return { name: route, result: 'skipped', children: [element('skipped', { message }), ...output] };
}

function element(name: string, attributes: Record<string, string | number>, lines: readonly string[] = []): string {
  const start = `<${name}${attributesOf(attributes)}`;
  return lines.length > 0 ? `${start}>${lines.map(escaped).join('\n')}</${name}>` : `${start}/>`;
}

function attributesOf(attributes: Record<string, string | number>): string {
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character);
}
