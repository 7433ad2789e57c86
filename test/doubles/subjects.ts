import { z } from 'zod';

export const User = z.object({ id: z.string(), name: z.string(), email: z.email(), age: z.int().min(18).max(99) });
export type User = z.infer<typeof User>;

export const ada: User = { id: '7', name: 'Ada', email: 'ada@example.com', age: 36 };

export interface UserService {
  region: string;
  getUser(id: string): User;
  load(id: string): Promise<User>;
  save(value: unknown, note?: string): unknown;
  count(): number;
}

export const Users = z.object({
  supportEmail: z.string(),
  quota: z.bigint(),
  getUser: z.function({ input: [z.string()], output: User }),
  load: z.function({ input: [z.string()], output: z.promise(User) }),
  save: z.function({ input: [User], output: z.void() }),
});

export abstract class Report {
  constructor() {
    throw new Error('the constructor ran');
  }
  get title(): string {
    return 'real';
  }
  abstract send(to: string): boolean;
  async refresh(): Promise<void> {}
  render(year: number): string {
    return this.loadRows(year).join();
  }
  toJSON(): unknown {
    return this.render(0);
  }
  protected loadRows(year: number): string[] {
    return [`real ${year}`];
  }
}
