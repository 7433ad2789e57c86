// Runs and compiles with a Zod that has no `zod/v4`. Each expected error shows that a type arrived.
import { Fake } from 'fluent-fake';
import { stub } from 'fluent-fake/doubles';
import { z } from 'zod';

const User = z.object({
  id: z.string().uuid(),
  code: z.string().refine((code) => code.startsWith('usr_'), 'must start with "usr_"'),
  role: z.enum(['admin', 'member']).default('member'),
  joined: z
    .string()
    .datetime()
    .transform((text) => new Date(text)),
});

const users = Fake(User, { seed: 1 }).assign('role', 'admin');
export const year: number = users.build().joined.getUTCFullYear();
export const text: string = users.buildInput().joined;
// @ts-expect-error there is no such role
users.assign('role', 'guest');
// @ts-expect-error an ignored field is dropped
export const id = users.ignore('id').build().id;

const Directory = z.object({ count: z.function().returns(z.number().int()) });
export const count: number = stub(Directory, { seed: 1 }).dummy.count();

export const one = <S extends z.ZodTypeAny>(schema: S): z.infer<S> => Fake(schema).build();

export const valid = users
  .createCollection(60)
  .buildInput()
  .filter((row) => User.safeParse(row).success).length;
export default users;
