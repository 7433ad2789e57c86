import { once } from '../../../values/memoize.js';
import { getField } from '../../../values/records.js';
import { UNWORDED, type Verdict } from '../../validator.js';
import { abandon } from '../../callbacks/attempt.js';
import type { Schema } from '../definition.js';
import { ASYNC, refusal, thrown, type ZodIssue } from '../issues.js';
import { zodCore } from './core.js';
import { internalsOf, type ParseContext, type Payload } from './internals.js';

/**
 * Parses synchronously. With the default context, Zod returns the promise of an async step, so that it can be detected.
 * With `async: false`, Zod uses faster generated code for objects, but drops that promise or throws on it.
 */
export function parse(schema: Schema, input: unknown, context: ParseContext = {}): Verdict {
  try {
    const payload = internalsOf(schema).run({ value: input, issues: [] }, context);
    if (!(payload instanceof Promise)) return verdictOf(payload, input);
    abandon(payload);
    return ASYNC;
  } catch (error) {
    return error === ASYNC || isAsyncError(error) ? ASYNC : thrown(error);
  }
}

export async function parseAsync(schema: Schema, input: unknown): Promise<Verdict> {
  return verdictOf(await internalsOf(schema).run({ value: input, issues: [] }, { async: true }), input);
}

/** Recognises Zod's async error by its message, since its class belongs to the user's copy of Zod. */
function isAsyncError(error: unknown): boolean {
  return error instanceof Error && error.message.startsWith('Encountered Promise during synchronous parse');
}

function verdictOf({ value, issues }: Payload, input: unknown): Verdict {
  return issues.length === 0 ? { kind: 'valid', output: value } : refusalOf(issues, input);
}

function refusalOf(issues: Payload['issues'], input: unknown): Verdict {
  return refusal(issues, (issue, path) => messageFor(issue, path.reduce(getField, input)));
}

const english = once(() => zodCore().locales.en().localeError);

/**
 * Returns an issue's message. It falls back to English, because Zod Mini loads no locale and would call every issue
 * "Invalid input".
 */
function messageFor(issue: ZodIssue, input: unknown): string {
  if (issue.message && issue.message !== 'Invalid input') return issue.message;
  const { config, util } = zodCore();
  const settings = { ...config(), localeError: config().localeError ?? english() };
  const unworded = { input, code: 'custom', ...issue, message: undefined };
  try {
    const { message } = util.finalizeIssue(unworded as never, undefined, settings);
    return message === 'Invalid input' && unworded.code === 'custom' ? UNWORDED : message;
  } catch {
    return `fails the check ${unworded.code}`;
  }
}
