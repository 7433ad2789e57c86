// Only compiled. Each expected error shows that a type arrived, and did not fall back to `any`.
import { believable, createFake, dataset, Fake, FakeError, per, ref, type FakeErrorCode } from 'fluent-fake';
import { Arg, Behavior, mock } from 'fluent-fake/doubles';
import 'fluent-fake/jest';
import { openapi, type Backend, type TestReport } from 'fluent-fake/openapi';
import 'fluent-fake/vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

const User = z.object({ id: z.uuid(), role: z.enum(['admin', 'member']), address: z.object({ city: z.string() }) });
type User = z.infer<typeof User>;

export const admin = Fake(User).begin().assign('role', 'admin');
export const users: User[] = createFake({ seed: 1 })(User).createCollection(3).build();
export const age: number = Fake(z3.object({ age: z3.number() }))
  .begin()
  .build().age;
export const code: FakeErrorCode = new FakeError('CYCLE', 'a cycle').code;
export const team = dataset({
  users: Fake(User).createCollection(2),
  owners: Fake(User).createCollection(1).assign('id', ref('users', 'id')),
});
export const members = Fake(User).createCollection(per('users', [1, 3]));

believable({ without: ['phone', 'banking'] });
// @ts-expect-error there is no such generator
believable({ without: ['phoen'] });

admin.assign('address.city', ({ faker }) => faker.location.city());
// @ts-expect-error faker has no such generator
admin.assign('address.city', ({ faker }) => faker.location.metropolis());
// @ts-expect-error there is no such path
admin.assign('address.town', 'Oslo');
// @ts-expect-error there is no such role
admin.assign('role', 'guest');
// @ts-expect-error an ignored field is dropped
export const id = admin.ignore('id').build().id;

export const fetched = openapi({}).operation('GET /users/{id}').response<User>(200);
// @ts-expect-error a city is text
fetched.assign('address.city', 7);

export const backend: Backend = openapi({}).backend({ count: 3 });
export const report: Promise<TestReport> = openapi({}).test({ fetch: backend.fetch });
// @ts-expect-error there is no such check
openapi({}).test({ checks: { speed: false } });

export const directory = mock<{ find(id: string): User }>();
directory.setup((d) => d.find(Arg.any()), Behavior.returns(admin.build()));
// @ts-expect-error `find` gives a user
directory.setup((d) => d.find('7'), Behavior.returns(7));
