import { z } from 'zod';

export const Address = z.object({ street: z.string(), city: z.string(), zip: z.string().regex(/^\d{5}$/) });
export const User = z.object({
  id: z.int().positive(),
  name: z.string().min(1),
  age: z.int().min(0).max(120),
  role: z.enum(['admin', 'member', 'guest']),
  tags: z.array(z.string()),
  address: Address,
  billing: Address.optional(),
  nickname: z.string().nullable(),
});
export const Line = z.object({ sku: z.string().regex(/^[A-Z]{3}-\d{4}$/), quantity: z.int().min(1).max(9) });
export const Order = z.object({ id: z.uuid(), userId: z.int(), lines: z.array(Line), total: z.number() });
export const Figure = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('circle'), radius: z.number().positive() }),
  z.object({ kind: z.literal('square'), side: z.number().positive() }),
  z.object({ kind: z.literal('dot') }),
]);

/** The same schema in both languages. */
export const inBoth = (schema: z.ZodType): [string, any][] => [
  ['Zod', schema],
  ['JSON Schema', z.toJSONSchema(schema, { io: 'input' })],
];
