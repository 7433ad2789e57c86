import type { BoundaryCase, InvalidCase } from '../../fluent/types/cases.js';
import type { RequestCase } from '../types.js';
import { Unsendable } from '../wire/escaping.js';
import type { RequestMaker, Trial } from './request-maker.js';

/** Each case is judged again as a server would read it, since text loses types: 5 is a fine string in a query. */
export function requestCases(maker: RequestMaker): RequestCase[] {
  const builder = maker.builder();
  const valid: RequestCase = { kind: 'valid', label: 'a valid request', path: '', request: maker.valid(builder) };

  function confirmed<Case extends BoundaryCase>(
    kind: RequestCase['kind'],
    candidates: readonly Case[],
    holds: (trial: Trial, candidate: Case) => boolean,
  ): RequestCase[] {
    return candidates.flatMap((candidate) => {
      const { value, ...description } = candidate;
      // The objects that hold the parameters are ours, and no part of the contract.
      const trial = /^body($|\.)|\./.test(candidate.path) ? maker.trial(value) : undefined;
      if (!trial || trial instanceof Unsendable || !holds(trial, candidate)) return [];
      return [{ kind, ...description, request: maker.finish(trial) }];
    });
  }

  return [
    valid,
    ...confirmed('boundary', builder.boundaries(), ({ issues }) => issues.length === 0),
    ...confirmed('invalid', builder.invalid(), isStillBroken),
  ];
}

/** Whether it is refused for the fault that its label names, and not for one that writing it out brought in. */
function isStillBroken({ issues }: Trial, { path, keyword }: InvalidCase): boolean {
  const isWithin = (inner: string, outer: string): boolean => `${inner}.`.startsWith(`${outer}.`);
  return issues.some(
    (issue) =>
      (isWithin(issue.path, path) || isWithin(path, issue.path)) &&
      (issue.keyword === keyword ||
        (keyword !== 'type' && issue.keyword !== 'required') ||
        issue.path.startsWith('body')),
  );
}
