/** Schemas as applications write them, in what Zod 3 and Zod 4 spell alike. */
export const projectSchemas = (z: any): Record<string, () => any> => ({
  'environment variables': () =>
    z.object({
      NODE_ENV: z.enum(['development', 'test', 'production']).default('development'),
      PORT: z.string().default('3000').transform(Number).pipe(z.number().int().min(1024).max(65535)),
      DATABASE_URL: z.string().url().startsWith('postgres://'),
      DEBUG: z
        .string()
        .refine((text: string) => text === 'true' || text === 'false')
        .transform((text: string) => text === 'true'),
      ORIGINS: z
        .string()
        .transform((text: string) => text.split(',').map((part) => part.trim()))
        .pipe(z.array(z.string().url()).nonempty()),
      API_KEY: z.string().startsWith('sk_').length(35),
      TIMEOUT: z
        .string()
        .regex(/^\d+$/)
        .transform(Number)
        .refine((ms: number) => ms > 0),
      WORKERS: z.preprocess(
        (text: unknown) => (text === '' ? undefined : text),
        z.coerce.number().positive().optional(),
      ),
    }),
  'sign-up form': () =>
    z
      .object({
        username: z
          .string()
          .trim()
          .toLowerCase()
          .min(3)
          .max(20)
          .regex(/^[a-z0-9_]+$/),
        email: z
          .string()
          .min(1)
          .email()
          .transform((text: string) => text.toLowerCase()),
        password: z
          .string()
          .min(8)
          .regex(/[A-Z]/)
          .regex(/\d/)
          .regex(/[^A-Za-z0-9]/),
        confirmPassword: z.string(),
        website: z.string().url().optional().or(z.literal('')),
        age: z.union([z.string(), z.number()]).pipe(z.coerce.number().int().min(18)),
        terms: z.literal(true),
      })
      .refine((form: any) => form.password === form.confirmPassword, { path: ['confirmPassword'] }),
  'upload form': () =>
    z.object({
      avatar: z.instanceof(File).refine((file: File) => file.size < 5_000_000),
      birthday: z.string().refine((text: string) => !Number.isNaN(Date.parse(text))),
      amount: z.string().refine((text: string) => Number(text) > 0),
    }),
  'paged query': () =>
    z.object({
      cursor: z.string().cuid().nullish(),
      limit: z.coerce.number().int().min(1).max(100).catch(20),
      sort: z.enum(['asc', 'desc']).catch('asc'),
      ids: z.preprocess((ids: unknown) => (Array.isArray(ids) ? ids : [ids]), z.array(z.string().uuid())),
      filter: z
        .string()
        .transform((text: string) => JSON.parse(text))
        .pipe(z.object({ owner: z.string().email() })),
      since: z
        .string()
        .transform((text: string) => new Date(text))
        .pipe(z.date()),
      until: z.string().datetime({ offset: true }).pipe(z.coerce.date()),
    }),
  'payment with conditions': () =>
    z
      .object({ method: z.enum(['card', 'bank']), card: z.string().length(16).optional(), iban: z.string().optional() })
      .superRefine((payment: any, context: any) => {
        const [needed, banned] = payment.method === 'card' ? ['card', 'iban'] : ['iban', 'card'];
        if (!payment[needed]) context.addIssue({ code: 'custom', path: [needed], message: 'is needed' });
        if (payment[banned]) context.addIssue({ code: 'custom', path: [banned], message: 'must be left out' });
      }),
  'partial update': () =>
    z
      .object({
        title: z.string().min(1),
        tags: z.array(z.string()).refine((tags: string[]) => new Set(tags).size === tags.length),
      })
      .partial()
      .strict()
      .refine((patch: object) => Object.keys(patch).length > 0),
  'json value': () => {
    const Json: any = z.lazy(() =>
      z.union([z.string(), z.number(), z.boolean(), z.null(), z.array(Json), z.record(z.string(), Json)]),
    );
    return z.object({ payload: Json });
  },
  'database filter': () => {
    const Where: any = z.lazy(() =>
      z
        .object({
          AND: z.union([z.lazy(() => Where), z.lazy(() => Where).array()]).optional(),
          NOT: z.lazy(() => Where).optional(),
          id: z.union([z.object({ in: z.number().int().array().optional() }).strict(), z.number().int()]).optional(),
        })
        .strict(),
    );
    return z.object({ id: z.number().int() }).and(z.object({ where: Where }));
  },
  'generic tree': () => {
    const tree = (item: unknown): any => z.object({ item, children: z.lazy(() => tree(item).array()) });
    return tree(z.string());
  },
  'renamed response': () =>
    z
      .object({ user_id: z.number().int().positive(), created_at: z.string().datetime() })
      .transform((row: any) => ({ userId: row.user_id, createdAt: new Date(row.created_at) }))
      .pipe(z.object({ userId: z.number(), createdAt: z.date() }))
      .array(),
  'plug-in': () =>
    z.object({
      pattern: z.instanceof(RegExp),
      run: z.custom((run: unknown) => typeof run === 'function'),
      error: z.instanceof(Error),
    }),
});
