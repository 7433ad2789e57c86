import { rethrowBug } from '../../errors/bugs.js';
import { clone } from '../../values/clone.js';
import { BoundedCache, once } from '../../values/memoize.js';
import { pathKey, type Path } from '../../values/path.js';
import { isObject } from '../../values/records.js';
import type { Issue, Validator, Verdict } from '../validator.js';
import type { Schema } from './definition.js';
import { guarded, unfrozen } from './guard.js';
import { mayShareDefaults, needsOwnInput, withOwnDefaults } from './isolation.js';
import { thrown } from './issues.js';
import { parseAsync, parserOf, type Parser } from './parser.js';
import { compileAjvCheck, type AjvCheck } from './projection.js';
import { relax } from './relax.js';

const WAIVERS_KEPT = 64;

/** Returns a validator that uses only Zod. */
export function zodValidator(schema: Schema): Validator {
  return new WaivingValidator(schema, false);
}

/**
 * Returns a validator that runs both Zod and, on the schema's JSON Schema projection, Ajv. If only Ajv rejects, the
 * verdict is valid with a `dispute`.
 */
export function rootValidator(schema: Schema): Validator {
  return new WaivingValidator(schema, true);
}

class WaivingValidator implements Validator {
  #needsOwnInput: boolean | undefined;
  #sharesDefaults: boolean | undefined;
  #exact: PreparedSchema | undefined;
  #relaxed: BoundedCache<string, PreparedSchema> | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly isRoot: boolean,
  ) {}

  validate(input: unknown, waived: readonly Path[]): Verdict {
    try {
      const prepared = this.#preparedFor(waived);
      const dispute = prepared.ajvCheck(input);
      return disputed(this.#isolate(input, prepared.parser()(this.#handOver(input), dispute !== undefined)), dispute);
    } catch (error) {
      rethrowBug(error);
      return thrown(error);
    }
  }

  async validateAsync(input: unknown, waived: readonly Path[]): Promise<Verdict> {
    try {
      const prepared = this.#preparedFor(waived);
      const dispute = prepared.ajvCheck(input);
      return disputed(
        this.#isolate(input, await parseAsync(unfrozen(prepared.schema), this.#handOver(input))),
        dispute,
      );
    } catch (error) {
      rethrowBug(error);
      return thrown(error);
    }
  }

  #handOver(input: unknown): unknown {
    return isObject(input) && (this.#needsOwnInput ??= needsOwnInput(this.schema)) ? clone(input) : input;
  }

  #isolate(input: unknown, verdict: Verdict): Verdict {
    // Shared defaults are copied only for the root schema, since no other output reaches the user.
    if (verdict.kind !== 'valid' || !this.isRoot || !(this.#sharesDefaults ??= mayShareDefaults(this.schema)))
      return verdict;
    return { kind: 'valid', output: withOwnDefaults(input, verdict.output) };
  }

  #preparedFor(waived: readonly Path[]): PreparedSchema {
    if (waived.length === 0) return (this.#exact ??= prepare(this.schema, [], this.isRoot));
    this.#relaxed ??= new BoundedCache(WAIVERS_KEPT);
    return this.#relaxed.get(pathKey(waived.map(pathKey)), () => prepare(this.schema, waived, this.isRoot));
  }
}

interface PreparedSchema {
  readonly schema: Schema;
  readonly parser: () => Parser;
  readonly ajvCheck: AjvCheck;
}

function prepare(original: Schema, waived: readonly Path[], usesAjv: boolean): PreparedSchema {
  const schema = relax(original, waived);
  const parser = once(() => parserOf(guarded(original) === original ? schema : relax(guarded(original), waived)));
  return { schema, parser, ajvCheck: usesAjv ? projectionTest(schema) : () => undefined };
}

/**
 * Returns Ajv's test of the projection. If that cannot be compiled or throws, as on a cyclic value, it reports no
 * issue.
 */
function projectionTest(schema: Schema): AjvCheck {
  let test: AjvCheck | undefined;
  return (input) => {
    try {
      return (test ??= compileAjvCheck(schema))(input);
    } catch (error) {
      if (error instanceof ReferenceError) throw error;
      test ??= () => undefined;
      return undefined;
    }
  };
}

function disputed(verdict: Verdict, dispute: Issue | undefined): Verdict {
  return dispute && verdict.kind === 'valid' ? { ...verdict, dispute } : verdict;
}
