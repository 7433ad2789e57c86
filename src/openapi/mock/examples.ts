import { unlessRefused } from '../../errors/bugs.js';
import { suggest } from '../../errors/suggest.js';
import { show } from '../../values/show.js';
import { describeIssues } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Content } from '../document/endpoint.js';
import { readBody } from '../wire/bodies.js';
import { kindOf } from '../wire/media-types.js';
import { mayBe } from '../wire/text-values.js';
import { problem } from './problem.js';

/** The first of the document's own examples that fits, if the body is to be one of them. */
export function exampleFor(contract: Contract, content: Content, examples: boolean | undefined): unknown {
  const isWanted = content.schema === undefined || (examples ?? contract.defaults.examples) === true;
  const [all = []] = isWanted ? unlessRefused(() => content.examples()) : [];
  return all.find((example) => isSendable(contract, content, example));
}

/** The example of that name, or a response that says why it cannot be sent. `subject` names the response. */
export function namedExample(
  contract: Contract,
  content: Content | undefined,
  name: string,
  subject: string,
): { value: unknown } | Response {
  const examples = content?.namedExamples?.() ?? new Map<string, unknown[]>();
  const readings = examples.get(name);
  if (!content || !readings) {
    const remedy = examples.size > 0 ? suggest(name, [...examples.keys()]) : 'it has no named examples';
    return problem(404, `${subject} has no example ${show(name)} to prefer; ${remedy}`);
  }
  const value = readings.find((reading) => isSendable(contract, content, reading));
  if (value !== undefined) return { value };
  if (readings.length === 0)
    return problem(500, `the example ${show(name)} of ${subject} has no value in the document`);
  const issues = contract.responses
    .issuesIn(readings[0], content)
    .map((issue) => ({ ...issue, path: ['body', ...issue.path].join('.') }));
  return problem(500, `the example ${show(name)} of ${subject} breaks its schema: ${describeIssues(issues)}`, issues);
}

/** Whether an example is the text of a whole body, such as an XML document, and not the data that it holds. */
export function isWrittenBody({ responses }: Contract, content: Content, example: unknown): example is string {
  const [type, node] = [content.mediaType, responses.treeOf(content)];
  if (typeof example !== 'string' || kindOf(type) === 'json' || mayBe(node, 'string')) return false;
  const reading = readBody(content, { type, text: example }, node);
  if (reading.kind === 'value') return responses.issuesIn(reading.value, content).length === 0;
  return reading.kind === 'opaque' && (kindOf(type) !== 'xml' || example.trimStart().startsWith('<'));
}

function isSendable(contract: Contract, content: Content, example: unknown): boolean {
  return contract.responses.issuesIn(example, content).length === 0 || isWrittenBody(contract, content, example);
}
