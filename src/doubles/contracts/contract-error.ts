import { FakeError } from '../../errors/fake-error.js';
import type { Issue } from '../../schema/validator.js';
import type { Call } from '../calls/call.js';
import { formatCall } from '../calls/format-call.js';

/** The error for a call that breaks its contract. */
export function contractError(call: Call, problem: string, issue?: Pick<Issue, 'path' | 'cause'>): FakeError {
  const details = issue && 'cause' in issue ? { cause: issue.cause } : {};
  const error = new FakeError('CONTRACT_BROKEN', `${formatCall(call)} ${problem}`, details);
  return Object.assign(error, { path: [String(call.name), ...(issue?.path ?? [])].join('.') });
}
