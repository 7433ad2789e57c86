import { keysOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { isObject, isPlainObject } from '../../values/records.js';
import { PLAIN_LAYOUT, type Layout, type Part } from '../document/endpoint.js';
import { blobOf, isBytes } from './bytes.js';
import { VERBATIM } from './escaping.js';
import { fileTypeOf, isSerialised, isTypeless } from './files.js';
import { elementsOf } from './forms.js';
import { concreteType, kindOf } from './media-types.js';
import { isMultipart, quoted } from './multipart.js';
import { mayBe, memberOf } from './text-values.js';
import { writePairs } from './write-styles.js';

/** One part of a multipart body, before its value is written. */
export interface PlannedPart {
  readonly name: string | undefined;
  readonly value: unknown;
  readonly node: Node;
  readonly part: Part | undefined;
  /** Empty for plain text, which needs no header. */
  readonly type: string;
  readonly disposition: string | undefined;
  /** Whether the value is sent as it is, whatever the type. */
  readonly isRaw: boolean;
}

/** An object has a part for each field and for each element of a list in it. A list has a part for each element. */
export function planParts(type: string, layout: Layout, value: unknown, node: Node): PlannedPart[] {
  const isForm = isFormData(type);
  if (Array.isArray(value)) {
    return elementsOf(value, node).flatMap(([element, member], at) => {
      const part = layout.prefixParts?.[at] ?? layout.itemPart;
      if (!isForm) return [plan(undefined, element, member, part, true)];
      // Each part of a form needs a name, so an ordered form is a list of objects with one field.
      if (!isPlainObject(element)) return [plan('file', element, member, part, true)];
      return Object.entries(element).flatMap(([name, field]) => planField(name, field, member, PLAIN_LAYOUT, part));
    });
  }
  if (!isPlainObject(value)) return [plan(isForm ? 'file' : undefined, value, node, undefined, true)];
  return Object.entries(value).flatMap(([name, field]) => planField(name, field, node, layout, layout.parts.get(name)));
}

export function isFormData(type: string): boolean {
  return /^\s*multipart\/form-data/i.test(type);
}

function planField(
  name: string,
  field: unknown,
  owner: Node,
  { encodings }: Layout,
  part: Part | undefined,
): PlannedPart[] {
  const node = memberOf(owner, name);
  const elements: [unknown, Node][] = isMultipart(part?.contentType ?? '') ? [[field, node]] : elementsOf(field, node);
  const encoding = encodings.get(name);
  // No style can join files, so each has a part of its own.
  if (!encoding || elements.some(([element, member]) => isBytes(element) || fileTypeOf(member)))
    return elements.map(([element, member]) => plan(name, element, member, part, keysOf(owner).includes(name)));
  return writePairs(encoding, field, VERBATIM).map(([key, value]) => ({
    name: key,
    value,
    node,
    part,
    type: '',
    disposition: `form-data; name=${quoted(key)}`,
    isRaw: true,
  }));
}

function plan(
  name: string | undefined,
  value: unknown,
  node: Node,
  part: Part | undefined,
  isDeclared: boolean,
): PlannedPart {
  const listed = part?.contentType;
  const blob = isBytes(value) ? blobOf(value) : undefined;
  const isBinary = listed
    ? kindOf(concreteType(listed)) === 'text' && !/^(text|multipart)\//i.test(listed) && mayBe(node, 'string')
    : isDeclared && isTypeless(node) && !isObject(value);
  const fileType = fileTypeOf(node) ?? (blob || isBinary ? 'application/octet-stream' : undefined);
  const usual = isObject(value) && !blob ? 'application/json' : (fileType ?? '');
  const chosen = blob?.type || (listed === '*/*' ? undefined : listed) || usual;
  const filename = fileType ? `; filename=${quoted(blob?.name || (name ?? ''))}` : '';
  return {
    name,
    value,
    node,
    part,
    type: chosen && concreteType(chosen).replace(/[\r\n]/g, ''),
    disposition:
      name === undefined
        ? blob?.name
          ? `attachment${filename}`
          : undefined
        : `form-data; name=${quoted(name)}${filename}`,
    isRaw: blob !== undefined || (typeof value === 'string' && isSerialised(node)),
  };
}
