import { BoundedCache, memoize } from '../values/memoize.js';
import { LOCATIONS, type Content, type Message, type Parameter } from './document/endpoint.js';
import type { Schemas } from './schemas/schemas.js';

const envelopesOf = memoize<Message, BoundedCache<string, object>>(() => new BoundedCache(16));

/** One JSON Schema for a whole message: `{ path, query, headers, cookies, body }`. */
export function envelopeOf(message: Message, content: Content | undefined, schemas: Schemas): object {
  const groupOf = (parameters: readonly Parameter[]): object => ({
    type: 'object',
    properties: Object.fromEntries(parameters.map((one) => [one.name, schemas.toGenerate(one)])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  });
  return envelopesOf(message).get(String(content?.mediaType), () => {
    const locations = LOCATIONS.filter((location) =>
      message.parameters.some((parameter) => parameter.location === location),
    );
    const groups = locations.map((location) => [
      location,
      groupOf(message.parameters.filter((one) => one.location === location)),
    ]);
    return {
      type: 'object',
      properties: {
        ...Object.fromEntries(groups),
        ...(content && { body: schemas.toGenerate(content) }),
      },
      required: content && message.requiresBody ? [...locations, 'body'] : locations,
    };
  });
}
