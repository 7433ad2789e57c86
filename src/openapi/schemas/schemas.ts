import { unlessRefused } from '../../errors/bugs.js';
import { readSchema } from '../../schema/read-schema.js';
import type { ReadOptions } from '../../schema/read-options.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Issue, Validator } from '../../schema/validator.js';
import { memoize } from '../../values/memoize.js';
import { isIndex, type Path } from '../../values/path.js';
import { getField, withValueAt } from '../../values/records.js';
import type { SchemaHolder } from '../document/endpoint.js';
import { kindOf } from '../wire/media-types.js';
import type { Families } from './families.js';
import type { Lineage } from './lineage.js';
import { Translator, type View } from './translator.js';

const MOST_ISSUES = 20;
const ANYTHING = {};
const TEXT = { type: 'string' };

/**
 * The document's schemas as they apply to requests, to responses or to named components, which differ in `readOnly` and
 * `writeOnly` fields.
 */
export class Schemas {
  readonly #strict: Translator;
  readonly #tolerant: Translator;
  readonly #plain = memoize((holder: SchemaHolder): object => {
    const usual = 'mediaType' in holder && kindOf(String(holder.mediaType)) === 'json' ? ANYTHING : TEXT;
    const schema = this.#strict.translate(holder.schema ?? usual) as object;
    return holder.subject && !getField(schema, 'title') ? { title: holder.subject, allOf: [schema] } : schema;
  });
  readonly #withExamples = memoize((holder: SchemaHolder): object => {
    // A broken reference among the examples must not stop values that can be made without them.
    const [examples = []] = unlessRefused(() => holder.examples());
    return examples.length > 0 ? { allOf: [this.#plain(holder)], examples } : this.#plain(holder);
  });

  constructor(
    lineage: Lineage,
    families: Families,
    hides: View['hides'],
    private readonly reading: ReadOptions,
    isBrief = false,
  ) {
    this.#strict = new Translator(lineage, families, { hides, isTolerant: false, isBrief });
    this.#tolerant = new Translator(lineage, families, { hides, isTolerant: true });
  }

  /** The JSON Schema to make values from. It is the same object each time, so its plan is compiled once. */
  toGenerate(holder: SchemaHolder): object {
    return this.#withExamples(holder);
  }

  /** The schema's tree, which the parsers use to decide what type a text stands for. */
  treeOf({ schema = ANYTHING }: SchemaHolder): Node {
    return readSchema(this.#strict.translate(schema), this.reading).tree;
  }

  issuesIn(value: unknown, { schema = ANYTHING }: SchemaHolder): Issue[] {
    const validatorOf = (translator: Translator): Validator =>
      readSchema(translator.translate(schema), this.reading).validator;
    return validatorOf(this.#strict).validate(value, []).kind === 'valid'
      ? []
      : allIssues(validatorOf(this.#tolerant), value);
  }
}

/** A validator reports only its first issue, so each faulty field is removed in turn to find the next. */
function allIssues(validator: Validator, value: unknown): Issue[] {
  const issues: Issue[] = [];
  const waived: Path[] = [];
  for (let rest = value; issues.length < MOST_ISSUES;) {
    const verdict = validator.validate(rest, waived);
    const issue = verdict.kind === 'invalid' ? verdict.issues[0] : undefined;
    // An issue at or above a removed field may be caused by the removal, so the search stops there.
    if (!issue || waived.some((path) => issue.path.every((key, at) => key === path[at]))) break;
    issues.push(issue);
    // Removing an array element would shift the others, so the whole array is removed.
    const field = issue.path.slice(0, issue.path.findLastIndex((key) => !isIndex(key)) + 1);
    if (field.length === 0) break;
    waived.push(field);
    rest = withValueAt(rest, field, undefined);
  }
  return issues;
}
