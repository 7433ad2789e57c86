import type { Node } from '../../schema/tree/tree.js';
import { PLAIN_LAYOUT, type Layout, type Part } from '../document/endpoint.js';
import type { Body, BodyPart } from './bodies.js';
import { FORM, VERBATIM } from './escaping.js';
import { isSerialised } from './files.js';
import { kindOf } from './media-types.js';
import { readForm, readJsonField, splitPairs } from './read-styles.js';
import { bestReading, mayBe, memberOf, readValue } from './text-values.js';
import { isFormData } from './write-parts.js';
import type { Pair } from './write-styles.js';

/** The value of a multipart body: an object by the names of its parts, or a list in their order. */
export function readParts(layout: Layout, { type, parts = [] }: Body, node: Node): unknown {
  const isList = mayBe(node, 'array') && (!mayBe(node, 'object') || parts.some(({ name }) => name === undefined));
  if (!isList) return readNamed(layout, parts, node);
  return parts.map((received, at) => {
    const [member, part] = [memberOf(node, at), layout.prefixParts?.[at] ?? layout.itemPart];
    const { name } = received;
    if (!isFormData(type) || name === undefined || !mayBe(member, 'object')) return readPart(received, member, part);
    return readNamed({ ...PLAIN_LAYOUT, parts: new Map(part && [[name, part]]) }, [received], member);
  });
}

function readNamed(layout: Layout, parts: readonly BodyPart[], node: Node): unknown {
  const pairs = parts.flatMap(({ name, text }): Pair[] => (name === undefined ? [] : [[name, text]]));
  const typed = parts.filter(({ type, parts: nested }) => nested ?? (type && kindOf(type) !== 'text'));
  const fields = [...new Set(typed.flatMap(({ name }) => name ?? []))].map((name): [string, unknown] => {
    const [member, part] = [memberOf(node, name), layout.parts.get(name)];
    const own = parts.filter((received) => received.name === name);
    const list = own.map((received, at) => readPart(received, memberOf(member, at), part));
    const [only] = own.length === 1 ? own : [];
    return [name, only ? bestReading([readPart(only, member, part), list], member) : list];
  });
  return { ...readForm(layout, pairs, node, VERBATIM), ...Object.fromEntries(fields) };
}

function readPart(received: BodyPart, node: Node, part: Part | undefined): unknown {
  const { text, type, parts } = received;
  if (isSerialised(node)) return text;
  if (parts) return readParts(part ?? PLAIN_LAYOUT, received, node);
  const kind = kindOf(type || (part?.contentType ?? ''));
  if (kind === 'form' && mayBe(node, 'object'))
    return readForm(part ?? PLAIN_LAYOUT, splitPairs(text, '&', FORM), node, FORM);
  return kind === 'json' ? readJsonField(text, node) : readValue(text, node);
}
