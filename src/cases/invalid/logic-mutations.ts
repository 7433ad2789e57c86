import type { Choice } from '../../schema/algebra/choice.js';
import { allOf } from '../../schema/tree/nodes.js';
import { resolve, areDisjoint } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import { isEqual } from '../../values/equality.js';
import { isPlainObject, withValueAt } from '../../values/records.js';
import { fits } from '../../schema/check/violation.js';
import type { Mutation } from './mutation.js';
import type { Examples } from '../examples.js';
import { ownShape, wholeShape, type CaseTarget } from '../targets/case-target.js';

const MOST_PAIRED_OPTIONS = 12;

/** Mutations to a value that fits the schema under `not`, or that fits two options of a `oneOf`. */
export function logicMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  const { choices, filters } = resolve(caseTarget.focus);
  const fitting = (label: string, keyword: string, subjects: () => Iterable<Node>): Mutation => ({
    label,
    keyword,
    *candidates(current) {
      for (const subject of subjects()) {
        const node = allOf([wholeShape(caseTarget), subject]);
        for (const drawn of examples.sample(caseTarget, node, 0, caseTarget.editTree))
          yield { value: nearest(drawn, current, node) };
      }
    },
  });
  const denied = [
    ...choices.flatMap(({ kind, subject }) => (kind === 'negation' && subject ? [subject] : [])),
    ...filters.flatMap((filter) => (filter.kind === 'not' ? [filter.node] : [])),
  ];
  const exclusive = choices.filter(({ kind, options, plainOptions }) => kind === 'union' && options !== plainOptions);
  if (ownShape(caseTarget).values) return [];
  return [
    ...denied.map((subject) => fitting('fits what is excluded', 'not', () => [subject])),
    ...exclusive.map((choice) => fitting('fits several options', 'oneOf', () => overlapsOf(choice))),
  ];
}

function* overlapsOf({ plainOptions }: Choice): Generator<Node> {
  const options = plainOptions.slice(0, MOST_PAIRED_OPTIONS);
  for (const [at, option] of options.entries()) {
    for (const other of options.slice(at + 1)) if (!areDisjoint(option, other)) yield allOf([option, other]);
  }
}

/** Makes `drawn` more like the valid value `current` by copying its fields, skipping any that would break `node`. */
function nearest(drawn: unknown, current: unknown, node: Node): unknown {
  if (!isPlainObject(drawn) || !isPlainObject(current)) return drawn;
  const differing = Object.keys({ ...drawn, ...current }).filter((key) => !isEqual(drawn[key], current[key]));
  return differing.reduce((value: unknown, key) => {
    const nearer = withValueAt(value, [key], current[key]);
    return fits(node, nearer) ? nearer : value;
  }, drawn);
}
