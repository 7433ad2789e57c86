export const objectOf = (properties: Record<string, unknown>): object => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
});

export const USER = {
  type: 'object',
  required: ['id', 'name', 'role'],
  properties: {
    id: { type: 'integer', minimum: 1, maximum: 1_000_000 },
    name: { type: 'string' },
    role: { enum: ['admin', 'member'] },
    email: { type: 'string', format: 'email' },
    active: { type: 'boolean' },
    score: { type: ['number', 'null'] },
    tags: { type: 'array', items: { type: 'string' } },
  },
};

const pet = { content: { 'application/json': { schema: { $ref: '#/components/schemas/Pet' } } } };
const missing = { content: { 'application/json': { schema: { const: 'missing' } } } };

export const PETS = {
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  paths: {
    '/pets': { post: { operationId: 'addPet', requestBody: pet, responses: { 201: pet } } },
    '/pets/{id}': {
      get: {
        parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
        responses: { 200: pet, 404: missing },
      },
    },
  },
  components: { schemas: { Pet: objectOf({ id: { type: 'integer', readOnly: true }, name: { type: 'string' } }) } },
};

export const SHOP_MODULE = `
  import { dataset, Fake, ref } from 'fluent-fake';
  import { z } from 'zod';

  export const User = z.object({ id: z.int(), name: z.string(), joined: z.date(), points: z.bigint() });
  const Order = z.object({ id: z.int(), userId: z.int() });
  const count: number = 3;

  export const users = Fake(User).createCollection(count).section(2, 2).assign('name', 'Second');
  export const checked = Order.refine(async ({ id }) => id % 2 === 0);
  export const reshaped = Order.transform(({ id }) => (id % 2 ? { odd: id } : { even: new Set([id]) }));
  export const shop = dataset({
    orders: Fake(Order).createCollection(4).assign('userId', ref('users', 'id')),
    none: Fake(Order).createCollection(0),
    users,
  });
`;
