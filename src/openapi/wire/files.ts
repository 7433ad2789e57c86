import { alternativesOf, likelyTypes } from '../../schema/algebra/navigate.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { textOf } from '../document/fields.js';

/** The media type of the file that a schema describes, or undefined if it describes none. */
export function fileTypeOf(node: Node): string | undefined {
  const all = alternativesOf(node).flatMap(({ annotations }) => annotations.map(({ keywords }) => keywords ?? {}));
  // Text with a `contentSchema` is a field that holds JSON, and no upload.
  const named = all.find(({ contentMediaType, contentSchema }) => contentMediaType && !contentSchema);
  const isBinary = all.some(({ format }) => format === 'binary');
  return textOf(named?.contentMediaType) ?? (isBinary ? 'application/octet-stream' : undefined);
}

/** Whether a string of this schema is already written in some media type, and so must not be quoted as JSON. */
export function isSerialised(node: Node): boolean {
  const hasContent = alternativesOf(node).some(({ annotations }) =>
    annotations.some(({ keywords }) => keywords?.contentSchema),
  );
  return hasContent || fileTypeOf(node) !== undefined;
}

/** OpenAPI 3.1 describes raw bytes by leaving the type out. */
export function isTypeless(node: Node): boolean {
  return likelyTypes(node) === likelyTypes(ANY);
}
