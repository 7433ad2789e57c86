import { alternativesOf, keysOf } from '../../../schema/algebra/navigate.js';
import { ANY } from '../../../schema/tree/nodes.js';
import type { Node } from '../../../schema/tree/tree.js';
import { memoize } from '../../../values/memoize.js';
import { isObject, isPlainObject } from '../../../values/records.js';
import type { Contract } from '../../contract.js';
import type { Endpoint, Message } from '../../document/endpoint.js';
import { findResponse } from '../../document/statuses.js';
import { preferredContent } from '../../wire/media-types.js';
import { memberOf } from '../../wire/text-values.js';
import { isSuccess, type Answer } from '../answer.js';
import type { Run } from '../run.js';

export function isWriteOnly(node: Node): boolean {
  return hasKeyword(node, 'writeOnly');
}

/** The schema by which requests are made keeps only the name of such a field, so the whole one is asked. */
export function isReadOnly(contract: Contract, endpoint: Endpoint, [location, ...keys]: readonly string[]): boolean {
  const node = keys.reduce((owner, key) => memberOf(owner, key), wholeSchemaOf(contract, endpoint.request()));
  return location === 'body' && hasKeyword(node, 'readOnly');
}

function hasKeyword(node: Node, keyword: string): boolean {
  return alternativesOf(node).some(({ annotations }) => annotations.some(({ keywords }) => keywords?.[keyword]));
}

/** The body's schema with both its `readOnly` and its `writeOnly` fields. */
export function wholeSchemaOf({ components }: Contract, message: Message | undefined): Node {
  const content = message && preferredContent(message.contents);
  return content ? components.treeOf(content) : ANY;
}

/** A document may mark a field only in the schema of the request, and leave it out of the response's. */
const secretNamesOf = memoize((contract: Contract): Set<string> => {
  const bodies = contract.document.endpoints.flatMap((endpoint) => {
    try {
      const node = wholeSchemaOf(contract, endpoint.request());
      return keysOf(node).filter((key) => isWriteOnly(memberOf(node, key)));
    } catch {
      // That operation's own test reports its broken schema.
      return [];
    }
  });
  return new Set(bodies);
});

/** Reports the `writeOnly` fields in an answer, and returns their paths. */
export function checkLeaks(run: Run, answer: Answer): string[] {
  const leaks: string[] = [];
  const visit = (value: unknown, node: Node, path: string): void => {
    if (!isObject(value)) return;
    // The keys of a free-form object, such as a map of settings, are data and not fields.
    const isRecord = isPlainObject(value) && (keysOf(node).length > 0 || path.split('.').length <= 2);
    for (const [key, member] of Object.entries(value)) {
      const memberNode = memberOf(node, key);
      const isDeclared = keysOf(node).includes(key);
      const isSecret = isDeclared
        ? isWriteOnly(memberNode)
        : isRecord && !isObject(member) && isSuccess(answer) && secretNamesOf(run.contract).has(key);
      if (!isSecret) {
        visit(member, memberNode, `${path}.${key}`);
        continue;
      }
      leaks.push(`${path}.${key}`);
      const isDoubtful = member === null || (typeof member === 'string' && /^\**$/.test(member));
      run.report(answer, {
        check: 'writeOnly',
        key,
        message: `${path}.${key} is write-only, but is in the answer`,
        isDoubtful,
      });
    }
  };
  visit(answer.body, wholeSchemaOf(run.contract, findResponse(answer.endpoint, answer.status)), 'body');
  return leaks;
}
