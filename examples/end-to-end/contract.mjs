import { z } from 'zod';

export const User = z.object({
  id: z.uuid(),
  name: z.string(),
  email: z.email(),
  password: z.string().min(8),
  role: z.enum(['admin', 'member']),
  createdAt: z.date(),
});

export const Scenario = z.object({ users: z.array(User) });

/** What the app needs from its back end. */
export const Accounts = z.object({
  login: z.function({ input: [z.email(), z.string()], output: z.promise(z.string().nullable()) }),
  whoIs: z.function({ input: [z.string()], output: z.promise(User.omit({ password: true }).nullable()) }),
  news: z.function({ input: [], output: z.promise(z.array(z.object({ title: z.string() })).min(1)) }),
});
