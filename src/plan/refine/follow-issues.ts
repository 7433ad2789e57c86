import { keyOf, type Random } from '../../generators/random.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Issue } from '../../schema/validator.js';
import { pathKey } from '../../values/path.js';
import { withValueAt } from '../../values/records.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import { REFINEMENT, STEP_COSTS } from '../options/search-limits.js';

export interface IssueContext {
  readonly site: Site;
  readonly scope: Scope;
  readonly random: Random;
  /**
   * Returns undefined if the value passes, and otherwise its issues. An empty list means a failure with no usable
   * issue.
   */
  judge(value: unknown): readonly Issue[] | undefined;
  isFixed(path: readonly string[]): boolean;
}

/**
 * Replaces each failing part with a value of the schema that its issue describes, round after round. This satisfies a
 * refinement that runs a second schema inside its code.
 */
export function followIssues(start: unknown, startIssues: readonly Issue[], context: IssueContext): unknown {
  const { site, scope, random } = context;
  const learnt = new Map<string, Node>();
  let [value, issues]: [unknown, readonly Issue[] | undefined] = [start, startIssues];
  for (let round = 0; issues && round < REFINEMENT.issueRounds; round++) {
    const before = value;
    for (const { path, wanted } of issues) {
      const asked = context.isFixed(path) ? undefined : wanted?.();
      if (!asked) continue;
      const key = pathKey(path);
      const both = intersect(learnt.get(key) ?? asked, asked);
      const node = isEmpty(both) ? asked : both;
      const name = path.at(-1);
      learnt.set(key, node);
      scope.run.budget.spend(STEP_COSTS.followedIssue);
      const part = (name === undefined ? site.branch(node) : site.child(name, node)).make(
        random.at(keyOf(key)).at(round),
        scope,
        undefined,
      );
      value = withValueAt(value, path, part);
    }
    if (value === before) return undefined;
    issues = context.judge(value);
  }
  return issues ? undefined : value;
}
