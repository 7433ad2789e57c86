import { guessInputs } from '../../callbacks/guess-inputs.js';
import { allOf, literals } from '../../tree/nodes.js';
import type { Node } from '../../tree/tree.js';
import type { Definition, PipeStructure, Schema } from '../definition.js';
import { definitionOf, holdsThroughout } from '../editions.js';
import { parseOnce } from '../parser.js';
import { hintFor } from './conversion-hints.js';
import { encoderOf, reverserOf } from './encodings.js';
import { refined, type ReadNode } from './refined.js';

const MOST_LISTED = 256;

export function readPipe(schema: Schema, { from, to, convert }: PipeStructure, read: ReadNode): Node {
  if (!convert && sidesMeet(from, to)) {
    const details = { transforms: !holdsThroughout(to, keepsValue), target: read(to), encode: guessInputs };
    return refined(schema, allOf([read(from), read(to)]), details);
  }
  const encode = convert ? encoderOf(schema) : guessInputs;
  const hinted = convert ? hintFor(from, read(from), convert).guide : read(from);
  const isListed = hinted.kind === 'shape' && hinted.values !== undefined;
  const guide = isListed ? hinted : (listedInputs(schema, to, convert && encode) ?? hinted);
  return refined(schema, guide, { transforms: true, target: read(to), encode, reverse: convert && reverserOf(schema) });
}

/**
 * Whether the value passes through the pipe unchanged, so that inputs can be generated from the intersection of both
 * sides.
 */
function sidesMeet(from: Schema, to: Schema): boolean {
  if (definitionOf(from).type === 'any') return true;
  return holdsThroughout(from, keepsValue) && holdsThroughout(to, acceptsOnlyOwnType);
}

/** Whether this level of a schema returns its input essentially unchanged. */
function keepsValue(definition: Definition): boolean {
  if ('convert' in definition || ['preprocess', 'success', 'promise', 'function'].includes(definition.type))
    return false;
  if (definition.type === 'pipe' && !acceptsOnlyOwnType(definitionOf(definition.to))) return false;
  if (!definition.checks.some((check) => check.kind === 'overwrite')) return true;
  // A string overwrite usually just trims or changes case, which leaves a text that fits the pipe's second schema
  // unchanged.
  const isString = definition.type === 'scalar' && definition.name === 'string';
  return isString && !definition.checks.some((check) => check.kind === 'text' && check.rules.patterns);
}

/**
 * False for coercion, `preprocess` and `catch`, which accept more than their node describes, so intersecting that node
 * would lose inputs.
 */
function acceptsOnlyOwnType(definition: Definition): boolean {
  return !definition.coerces && definition.type !== 'preprocess' && definition.type !== 'catch';
}

/** Lists the inputs of a codec whose output is an enum or a boolean, by encoding each possible output. */
function listedInputs(
  codec: Schema,
  to: Schema,
  encode: ((output: unknown) => unknown[]) | undefined,
): Node | undefined {
  const far = definitionOf(to);
  const outputs =
    far.type === 'literal' ? far.values : far.type === 'scalar' && far.name === 'boolean' ? [true, false] : [];
  if (!encode || outputs.length > MOST_LISTED) return undefined;
  const inputs = outputs.map((output) => encode(output)[0]).filter((input) => parseOnce(codec, input).kind === 'valid');
  return inputs.length > 0 ? literals(inputs) : undefined;
}
