import { resolve } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import { isObject, type Fields } from '../../values/records.js';
import { fieldsOf, textOf } from '../document/fields.js';
import { memberOf } from './text-values.js';
import { asText } from './write-styles.js';

const NIL: readonly [string, unknown][] = [
  ['xmlns:xsi', 'http://www.w3.org/2001/XMLSchema-instance'],
  ['xsi:nil', true],
];

/** A value as an XML document, laid out as its schemas' `xml` keywords ask. */
export function writeXml(value: unknown, node: Node): string {
  return `<?xml version="1.0" encoding="UTF-8"?>${element(componentOf(node) ?? 'root', value, node, true)}`;
}

function element(key: string, value: unknown, node: Node, isRoot = false): string {
  const nodeType = nodeTypeOf(node, value);
  if (!isRoot && nodeType === 'text') return escape(value);
  if (!isRoot && nodeType === 'cdata') return cdata(value);
  const name = nameOf(key, node);
  const attributes = new Map([...namespaceOf(node), ...(value === null ? NIL : [])]);
  let inner = isObject(value) || value === null ? '' : nodeType === 'cdata' ? cdata(value) : escape(value);
  const itemKey = nodeType === 'element' ? (textOf(layoutOf(node).name) ?? key) : key;
  for (const [field, part] of Object.entries(fieldsOf(value))) {
    const member = memberOf(node, field);
    const own = Array.isArray(value) ? ((isRoot ? componentOf(member) : undefined) ?? itemKey) : field;
    if (nodeTypeOf(member, part) !== 'attribute') inner += element(own, part, member);
    else if (part !== null) {
      // An attribute is in a namespace only by a prefix, so one is made up where the schema gives none.
      const spare = layoutOf(member).namespace ? `ns${attributes.size}` : undefined;
      for (const declaration of namespaceOf(member, spare)) attributes.set(...declaration);
      attributes.set(nameOf(own, member, spare), part);
    }
  }
  // A document has one root, which a schema without a node of its own can leave to its only field.
  const needsRoot =
    isRoot && (Array.isArray(value) || Object.keys(fieldsOf(value)).length !== 1 || attributes.size > 0);
  if (nodeType === 'none' && !needsRoot) return inner;
  const written = [...attributes].map(([attribute, text]) => ` ${attribute}="${escape(text)}"`);
  return `<${name}${written.join('')}>${inner}</${name}>`;
}

function componentOf(node: Node): string | undefined {
  return resolve(node).annotations.find((annotation) => annotation.name)?.name;
}

/** The attribute that declares a schema's namespace, if it has one. */
function namespaceOf(node: Node, sparePrefix?: string): [string, unknown][] {
  const { namespace, prefix = sparePrefix } = layoutOf(node);
  return namespace ? [[prefix ? `xmlns:${String(prefix)}` : 'xmlns', namespace]] : [];
}

/** OpenAPI 3.2's `nodeType`, or what the older `attribute` and `wrapped` amount to. */
function nodeTypeOf(node: Node, value: unknown): string {
  const { nodeType, attribute, wrapped } = layoutOf(node);
  return textOf(nodeType) ?? (attribute ? 'attribute' : Array.isArray(value) && !wrapped ? 'none' : 'element');
}

function cdata(value: unknown): string {
  return `<![CDATA[${asText(value).replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
}

function layoutOf(node: Node): Fields {
  const layouts = resolve(node).annotations.map(({ keywords }) => fieldsOf(keywords?.xml));
  // What stands beside a reference adds to the layout of its target.
  return layouts.reduceRight((all, layout) => ({ ...all, ...layout }), {});
}

function nameOf(key: string, node: Node, sparePrefix?: string): string {
  const { name, prefix = sparePrefix } = layoutOf(node);
  const local = (textOf(name) ?? key).replace(/[^\p{L}\d_.-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');
  return prefix ? `${String(prefix)}:${local}` : local;
}

function escape(value: unknown): string {
  return asText(value).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
