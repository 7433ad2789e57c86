import { allOf, literals } from '../../tree/nodes.js';
import type { Node } from '../../tree/tree.js';
import type { Definition, PipeStructure, Schema } from '../definition.js';
import { definitionOf, holdsThroughout } from '../editions.js';
import { parseOnce } from '../parser.js';
import { hintFor } from './conversion-hints.js';
import { encoderOf, guessInputs } from './encodings.js';
import { refined, type Read } from './refined.js';

const MOST_LISTED = 256;

export function readPipe(schema: Schema, { from, to, convert }: PipeStructure, read: Read): Node {
  if (!convert && sidesMeet(from, to)) {
    const details = { transforms: !holdsThroughout(to, keepsValue), target: read(to), encode: guessInputs };
    return refined(schema, allOf([read(from), read(to)]), details);
  }
  const encode = convert ? encoderOf(schema) : guessInputs;
  const hinted = convert ? hintFor(from, read(from), convert).guide : read(from);
  const isListed = hinted.kind === 'shape' && hinted.values !== undefined;
  const guide = isListed ? hinted : (listedInputs(schema, to, convert && encode) ?? hinted);
  return refined(schema, guide, { transforms: true, target: read(to), encode });
}

/** Whether an input must fit both sides as it is. */
function sidesMeet(from: Schema, to: Schema): boolean {
  if (definitionOf(from).type === 'any') return true;
  return holdsThroughout(from, keepsValue) && holdsThroughout(to, takesItsOwnKind);
}

/** Whether what comes out is what went in, near enough that the far side can guide the input. */
function keepsValue(definition: Definition): boolean {
  if ('convert' in definition || ['preprocess', 'success', 'promise', 'function'].includes(definition.type))
    return false;
  if (definition.type === 'pipe' && !takesItsOwnKind(definitionOf(definition.to))) return false;
  if (!definition.checks.some((check) => check.kind === 'overwrite')) return true;
  // A string is most often only tidied, and the far side then describes one that is tidy already.
  const isString = definition.type === 'scalar' && definition.name === 'string';
  return isString && !definition.checks.some((check) => check.kind === 'text' && check.rules.patterns);
}

/** The guide of any other is narrower than what it takes, and may share nothing with the near side. */
function takesItsOwnKind(definition: Definition): boolean {
  return !definition.coerces && definition.type !== 'preprocess' && definition.type !== 'catch';
}

/** A codec to an enum or a boolean has few inputs, and its encoding tells them. */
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
