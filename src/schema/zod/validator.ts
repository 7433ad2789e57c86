import { clone } from '../../values/clone.js';
import { BoundedCache, once } from '../../values/memoize.js';
import { pathKey, type Path } from '../../values/path.js';
import { isObject } from '../../values/records.js';
import type { Issue, Validator, Verdict } from '../validator.js';
import type { Schema } from './definition.js';
import { guarded, thawed } from './guard.js';
import { mayChangeInput, mayShareDefaults, withOwnDefaults } from './isolation.js';
import { thrown } from './issues.js';
import { parseAsync, parserOf, type Parser } from './parser.js';
import { compileObjection, type Objection } from './projection.js';
import { relax } from './relax.js';

const WAIVERS_KEPT = 64;

/** Judges with Zod alone. */
export function zodValidator(schema: Schema): Validator {
  return new WaivingValidator(schema, false);
}

/** Has Ajv check the input's projection, and then Zod parse it. Where only Ajv objects, the verdict is valid but disputed. */
export function rootValidator(schema: Schema): Validator {
  return new WaivingValidator(schema, true);
}

class WaivingValidator implements Validator {
  #changesInput: boolean | undefined;
  #sharesDefaults: boolean | undefined;
  #exact: Judge | undefined;
  #relaxed: BoundedCache<string, Judge> | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly isRoot: boolean,
  ) {}

  validate(input: unknown, waived: readonly Path[]): Verdict {
    try {
      const judge = this.#judgeFor(waived);
      const dispute = judge.objection(input);
      return disputed(this.#isolate(input, judge.parser()(this.#handOver(input), dispute !== undefined)), dispute);
    } catch (error) {
      return thrown(error);
    }
  }

  async validateAsync(input: unknown, waived: readonly Path[]): Promise<Verdict> {
    try {
      const judge = this.#judgeFor(waived);
      const dispute = judge.objection(input);
      return disputed(this.#isolate(input, await parseAsync(thawed(judge.schema), this.#handOver(input))), dispute);
    } catch (error) {
      return thrown(error);
    }
  }

  #handOver(input: unknown): unknown {
    return isObject(input) && (this.#changesInput ??= mayChangeInput(this.schema)) ? clone(input) : input;
  }

  #isolate(input: unknown, verdict: Verdict): Verdict {
    // Only the root's output reaches the user.
    if (verdict.kind !== 'valid' || !this.isRoot || !(this.#sharesDefaults ??= mayShareDefaults(this.schema)))
      return verdict;
    return { kind: 'valid', output: withOwnDefaults(input, verdict.output) };
  }

  #judgeFor(waived: readonly Path[]): Judge {
    if (waived.length === 0) return (this.#exact ??= createJudge(this.schema, [], this.isRoot));
    this.#relaxed ??= new BoundedCache(WAIVERS_KEPT);
    return this.#relaxed.get(pathKey(waived.map(pathKey)), () => createJudge(this.schema, waived, this.isRoot));
  }
}

interface Judge {
  readonly schema: Schema;
  readonly parser: () => Parser;
  readonly objection: Objection;
}

function createJudge(original: Schema, waived: readonly Path[], usesAjv: boolean): Judge {
  const schema = relax(original, waived);
  const parser = once(() => parserOf(guarded(original) === original ? schema : relax(guarded(original), waived)));
  return { schema, parser, objection: usesAjv ? projectionTest(schema) : () => undefined };
}

/** A projection that cannot be made or run, as on a cyclic value, leaves the verdict to Zod. */
function projectionTest(schema: Schema): Objection {
  let test: Objection | undefined;
  return (input) => {
    try {
      return (test ??= compileObjection(schema))(input);
    } catch {
      test ??= () => undefined;
      return undefined;
    }
  };
}

function disputed(verdict: Verdict, dispute: Issue | undefined): Verdict {
  return dispute && verdict.kind === 'valid' ? { ...verdict, dispute } : verdict;
}
