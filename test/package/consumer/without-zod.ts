// Runs and compiles with no Zod installed. The expected error shows that a type arrived.
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { Fake } from 'fluent-fake';
import { stub } from 'fluent-fake/doubles';
import { openapi } from 'fluent-fake/openapi';
import * as v from 'valibot';

const User = v.object({ id: v.pipe(v.string(), v.uuid()), role: v.picklist(['admin', 'member']) });

const users = Fake(toStandardJsonSchema(User), { seed: 1 }).assign('role', 'admin');
// @ts-expect-error there is no such role
users.assign('role', 'guest');

const Age = { type: 'integer', minimum: 18 } as const;
export const age: number = Fake(Age, { seed: 1 }).build();
const document = {
  openapi: '3.1.0',
  info: { title: 'Ages', version: '1' },
  paths: {},
  components: { schemas: { Age } },
};
export const fromDocument = openapi(document, { seed: 1 }).schema('Age').build();
export const nothing = stub<{ count(): void }>().dummy.count();

export const valid = users
  .createCollection(60)
  .build()
  .filter((row) => v.is(User, row)).length;
export default users;
