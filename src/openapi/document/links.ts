import { decodeLeniently, parsePointer } from '../../values/json-pointer.js';
import type { Link } from './endpoint.js';
import { fieldsOf, textOf } from './fields.js';
import type { References } from './references.js';

export function readLinks(links: unknown, references: References): Link[] {
  return Object.entries(fieldsOf(links)).map(([name, entry]) => {
    const { operationId, operationRef, parameters, requestBody } = references.resolve(entry);
    const route = routeAt(textOf(operationRef) ?? '');
    return { name, operationId: textOf(operationId), route, parameters: fieldsOf(parameters), requestBody };
  });
}

function routeAt(reference: string): string | undefined {
  const [, pointer] = reference.split('#');
  if (!pointer?.startsWith('/paths/')) return undefined;
  const [, path, key = '', otherMethod] = parsePointer(decodeLeniently(pointer)).map(String);
  return `${(otherMethod ?? key).toUpperCase()} ${path}`;
}
