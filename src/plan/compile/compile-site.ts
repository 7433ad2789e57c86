import { DeadEnd } from '../../errors/dead-end.js';
import { LIMITS } from '../../errors/limits.js';
import { heightOf } from '../../schema/algebra/height.js';
import { describeShape } from '../../schema/tree/describe.js';
import { Type } from '../../schema/tree/tree.js';
import { compileBranches } from '../choices/branches.js';
import { compileVariants } from '../choices/variants.js';
import type { Compiled, Maker, Site } from '../core/site.js';
import { branchesOf } from '../inspect/branch-list.js';
import { withinOverrun } from '../inspect/overrun.js';
import { withRefinements } from '../refine/refinement.js';
import { afterParents } from './after-parents.js';
import { compileArray } from './array.js';
import { compileBuiltIn } from './built-in-types.js';
import { withFilters } from './filter.js';
import { compileObject } from './object.js';
import { compileScalar } from './scalar.js';
import { withRules } from './with-rules.js';
import { withinLimits } from './within-limits.js';

/** Compiles a site's maker in layers: the refinement search wraps the rules, which wrap plain generation. */
export function compileSite(site: Site): Compiled {
  const compiled = apartByRecord(
    site,
    withinLimits(site, (limited) => withRules(limited, () => withoutRules(limited))),
  );
  const { make, describe } = compiled;
  return site.resolved.refinements.length > 0 ? { make: withRefinements(site, make), describe } : compiled;
}

const ID_NAME = /(?:^|[_-])(?:id|uid|uuid|guid)$|[a-z](?:Id|ID|Uuid|UUID|Guid)$/;

/** Two outer builders with one seed give a nested record the same draws, so its number must keep their ids apart. */
function apartByRecord({ mount, segment }: Site, compiled: Compiled): Compiled {
  if (!mount || typeof segment !== 'string' || !(ID_NAME.test(segment) || ID_NAME.test(segment.toLowerCase())))
    return compiled;
  const { make, describe } = compiled;
  return { make: (random, scope, editTree) => make(random.at(scope.sequence | 0), scope, editTree), describe };
}

function withoutRules(site: Site): Compiled {
  const describe = (): string => describeShape(site.resolved.shape);
  try {
    return { make: withinOverrun(site, construct(site)), describe };
  } catch (error) {
    if (!(error instanceof DeadEnd)) throw error;
    // The failure is put off until a value is asked for, since an optional field or another branch may avoid this site.
    const make = (): never => {
      throw new DeadEnd(error.code, error.problem);
    };
    return { make, describe: () => error.problem };
  }
}

function construct(site: Site): Maker {
  const { shape, choices, filters } = site.resolved;
  if (shape.types === 0)
    throw new DeadEnd('UNSATISFIABLE', `${shape.reason ?? 'the schema allows no value'}; correct the schema`);
  if (site.path.length > LIMITS.depth) {
    throw new DeadEnd(
      'LIMIT_EXCEEDED',
      `the value would be nested more than ${LIMITS.depth} levels deep; flatten the schema`,
    );
  }
  if (site.repeats > site.plan.settings.recursion && heightOf(site.node) === Infinity) {
    throw new DeadEnd(
      'UNSATISFIABLE',
      'the schema requires itself without end; make the field optional or nullable, or ignore it',
    );
  }
  const branches = branchesOf(site);
  if (branches) return compileBranches(site, branches);
  if (choices.length > 0) return compileVariants(site);
  const make = constructType(site);
  const exclusions = shape.excluded && !shape.values ? [shape] : [];
  return filters.length + exclusions.length > 0 ? withFilters(site, make, [...filters, ...exclusions]) : make;
}

function constructType(site: Site): Maker {
  const { shape } = site.resolved;
  if (shape.values) return compileScalar(site);
  if (shape.types === Type.object) return compileObject(site);
  if (shape.types === Type.array) return compileArray(site, shape.array);
  return compileBuiltIn(site) ?? afterParents(site, compileScalar(site));
}
