import type { ContractIssue } from '../types.js';
import { reasonOf } from './reasons.js';

/** An error response in the "problem details" format of RFC 9457. */
export function problem(status: number, detail: string, issues: readonly ContractIssue[] = []): Response {
  const headers = { 'content-type': 'application/problem+json' };
  return new Response(JSON.stringify({ title: reasonOf(status), status, detail, issues }), { status, headers });
}
