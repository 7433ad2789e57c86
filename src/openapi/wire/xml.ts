import { resolve } from '../../schema/algebra/resolve.js';
import type { Node } from '../../schema/tree/tree.js';
import { isObject, type Fields } from '../../values/records.js';
import { fieldsOf, textOf } from '../document/fields.js';
import { memberOf } from './text-values.js';
import { asText } from './write-styles.js';

/** A value as an XML document, laid out as its schemas' `xml` keywords ask. */
export function writeXml(value: unknown, node: Node): string {
  const name = resolve(node).annotations.find((annotation) => annotation.name)?.name ?? 'root';
  return `<?xml version="1.0" encoding="UTF-8"?>${element(name, value, node, true)}`;
}

function element(key: string, value: unknown, node: Node, isRoot = false): string {
  const { namespace, prefix } = layoutOf(node);
  const nodeType = nodeTypeOf(node, value);
  if (!isRoot && nodeType === 'text') return escape(value);
  if (!isRoot && nodeType === 'cdata') return cdata(value);
  const name = nameOf(key, node);
  let attributes = namespace ? ` xmlns${prefix ? `:${String(prefix)}` : ''}="${escape(namespace)}"` : '';
  let inner = isObject(value) ? '' : nodeType === 'cdata' ? cdata(value) : escape(value);
  const itemKey = nodeType === 'element' ? (textOf(layoutOf(node).name) ?? key) : key;
  for (const [field, part] of Object.entries(fieldsOf(value))) {
    const member = memberOf(node, field);
    const own = Array.isArray(value) ? itemKey : field;
    if (nodeTypeOf(member, part) !== 'attribute') inner += element(own, part, member);
    else if (part !== null) attributes += ` ${nameOf(own, member)}="${escape(part)}"`;
  }
  // A document has one root, which a schema without a node of its own can leave to its only field.
  const needsRoot = isRoot && (Array.isArray(value) || Object.keys(fieldsOf(value)).length !== 1);
  return nodeType === 'none' && !needsRoot && !(isRoot && attributes)
    ? inner
    : `<${name}${attributes}>${inner}</${name}>`;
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
  return fieldsOf(resolve(node).annotations.find(({ keywords }) => keywords?.xml)?.keywords?.xml);
}

function nameOf(key: string, node: Node): string {
  const { name, prefix } = layoutOf(node);
  const local = (textOf(name) ?? key).replace(/[^\p{L}\d_.-]/gu, '_').replace(/^(?![\p{L}_])/u, '_');
  return prefix ? `${String(prefix)}:${local}` : local;
}

function escape(value: unknown): string {
  return asText(value).replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
