import type { ContractIssue } from '../types.js';

/** Why a mock turns a request down. The status is the usual one, which the document may put another in place of. */
export class Refusal extends Error {
  constructor(
    readonly status: 400 | 401 | 404 | 409 | 507,
    detail: string,
    readonly issues: readonly ContractIssue[] = [],
  ) {
    super(detail);
  }
}
