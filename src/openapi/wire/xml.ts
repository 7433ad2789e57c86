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
  const { wrapped, namespace, prefix } = layoutOf(node);
  const name = nameOf(key, node);
  let attributes = namespace ? ` xmlns${prefix ? `:${String(prefix)}` : ''}="${escape(namespace)}"` : '';
  let inner = isObject(value) ? '' : escape(value);
  if (Array.isArray(value)) {
    inner = value
      .map((item, at) => element(wrapped ? (textOf(layoutOf(node).name) ?? key) : key, item, memberOf(node, at)))
      .join('');
    if (!wrapped && !isRoot) return inner;
  } else {
    for (const [field, part] of Object.entries(fieldsOf(value))) {
      const member = memberOf(node, field);
      if (layoutOf(member).attribute) attributes += ` ${nameOf(field, member)}="${escape(part)}"`;
      else inner += element(field, part, member);
    }
  }
  return `<${name}${attributes}>${inner}</${name}>`;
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
