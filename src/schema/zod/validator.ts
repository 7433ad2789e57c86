import { clone } from '../../values/clone.js';
import { BoundedCache, once } from '../../values/memoize.js';
import { pathKey, type Path } from '../../values/path.js';
import { isObject } from '../../values/records.js';
import type { Validator, Verdict } from '../validator.js';
import type { Schema } from './definition.js';
import { guarded } from './guard.js';
import { mayChangeInput, mayShareDefaults, withOwnDefaults } from './isolation.js';
import { thrown } from './issues.js';
import { parseAsync, parserOf, type Parser } from './parser.js';
import { compileProjection } from './projection.js';
import { relax } from './relax.js';

const WAIVERS_KEPT = 64;

/** Judges with Zod alone. */
export function zodValidator(schema: Schema): Validator {
  return new WaivingValidator(schema, false);
}

/** Has Ajv check the input's projection, and then Zod parse it. Where they differ, Zod is right. */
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
      return this.#isolate(input, judge.parser()(this.#handOver(input), !judge.fitsProjection(input)));
    } catch (error) {
      return thrown(error);
    }
  }

  async validateAsync(input: unknown, waived: readonly Path[]): Promise<Verdict> {
    try {
      const judge = this.#judgeFor(waived);
      judge.fitsProjection(input);
      return this.#isolate(input, await parseAsync(judge.schema, this.#handOver(input)));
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
  readonly fitsProjection: (input: unknown) => boolean;
}

function createJudge(original: Schema, waived: readonly Path[], usesAjv: boolean): Judge {
  const schema = relax(original, waived);
  const parser = once(() => parserOf(guarded(original) === original ? schema : relax(guarded(original), waived)));
  return { schema, parser, fitsProjection: usesAjv ? projectionTest(schema) : () => true };
}

/** A projection that cannot be made or run, as on a cyclic value, leaves the verdict to Zod. */
function projectionTest(schema: Schema): (input: unknown) => boolean {
  let test: ((input: unknown) => boolean) | undefined;
  return (input) => {
    try {
      return (test ??= compileProjection(schema))(input);
    } catch {
      test ??= () => true;
      return true;
    }
  };
}
