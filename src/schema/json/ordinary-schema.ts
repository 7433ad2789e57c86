/** A small JSON Schema with the kinds of field that most have. */
export const ORDINARY_JSON = {
  type: 'object',
  required: ['id', 'title'],
  properties: {
    id: { type: 'string', format: 'uuid' },
    title: { type: 'string' },
    kind: { enum: ['first', 'second'] },
    count: { type: 'integer' },
    updatedAt: { type: 'string', format: 'date-time' },
    owner: { type: 'object', properties: { name: { type: 'string' }, email: { type: 'string', format: 'email' } } },
    flags: { type: 'array', items: { type: 'boolean' } },
  },
};
