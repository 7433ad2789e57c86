import type { ContractIssue } from '../types.js';

const TITLES = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  413: 'Payload Too Large',
  500: 'Internal Server Error',
};

/** An error response in the "problem details" format of RFC 9457. */
export function problem(status: keyof typeof TITLES, detail: string, issues: readonly ContractIssue[] = []): Response {
  const headers = { 'content-type': 'application/problem+json' };
  return new Response(JSON.stringify({ title: TITLES[status], status, detail, issues }), { status, headers });
}
