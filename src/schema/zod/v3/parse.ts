import type { Verdict } from '../../validator.js';
import { abandon } from '../../callbacks/attempt.js';
import type { Schema } from '../definition.js';
import { ASYNC, refusal, thrown, type ZodIssue } from '../issues.js';
import { run, type Parsed } from './internals.js';

export function parse(schema: Schema, input: unknown): Verdict {
  const issues: ZodIssue[] = [];
  try {
    const parsed = run(schema, input, issues);
    if (!(parsed instanceof Promise)) return verdictOf(parsed, issues);
    abandon(parsed);
    return ASYNC;
  } catch (error) {
    return error === ASYNC ? ASYNC : thrown(error);
  }
}

export async function parseAsync(schema: Schema, input: unknown): Promise<Verdict> {
  const issues: ZodIssue[] = [];
  return verdictOf(await run(schema, input, issues, true), issues);
}

function verdictOf(parsed: Parsed, issues: readonly ZodIssue[]): Verdict {
  if (parsed.status === 'valid') return { kind: 'valid', output: parsed.value };
  return refusal(issues, (issue) => issue.message ?? 'Invalid input');
}
