import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Parameter } from '../document/endpoint.js';
import { PERCENT } from './escaping.js';
import { readText } from './read-styles.js';

const LONGEST_TAIL = 200;

/** Only their schemas say where one variable ends in `{id}{extension}`, so the text is cut where both fit. */
export function recutVariables(
  parameters: readonly Parameter[],
  variables: ReadonlyMap<string, string>,
  treeOf: (parameter: Parameter) => Node,
): ReadonlyMap<string, string> {
  const texts = new Map(variables);
  const takes = (parameter: Parameter, text: string): boolean =>
    fits(treeOf(parameter), readText(parameter, text, treeOf(parameter), PERCENT));
  for (const second of parameters.filter(({ follows }) => follows !== undefined)) {
    const first = parameters.find(({ location, name }) => location === 'path' && name === second.follows);
    if (!first) continue;
    const whole = (texts.get(first.name) ?? '') + (texts.get(second.name) ?? '');
    for (let cut = whole.length - 1; cut > Math.max(0, whole.length - LONGEST_TAIL); cut--) {
      const [head, tail] = [whole.slice(0, cut), whole.slice(cut)];
      if (/%\w?$/.test(head) || !takes(second, tail) || !takes(first, head)) continue;
      texts.set(first.name, head).set(second.name, tail);
      break;
    }
  }
  return texts;
}
