import { z } from 'zod';

const slug = z
  .string()
  .min(3)
  .max(40)
  .regex(/^[a-z0-9]+(-[a-z0-9]+)*$/);

export const NewAuthor = z.strictObject({
  email: z.email().max(120),
  displayName: z.string().min(1).max(50),
  password: z.string().min(10).max(64).meta({ writeOnly: true }),
  bio: z.string().max(200).nullable().optional(),
});
export const AuthorPatch = NewAuthor.partial();
export const Author = z.object({
  id: z.uuid(),
  ...NewAuthor.omit({ password: true }).shape,
  joinedAt: z.iso.datetime(),
});

export const SectionUpdate = z.strictObject({
  name: z.string().min(1).max(40),
  position: z.int().min(0).max(99).optional(),
});
export const Section = z.strictObject({ slug, ...SectionUpdate.shape });

export const NewArticle = z.strictObject({
  title: z.string().min(3).max(100),
  text: z.string().max(2000),
  authorId: z.uuid(),
  sectionSlug: slug.optional(),
  status: z.enum(['draft', 'published']).optional(),
  seo: z.strictObject({ description: z.string().max(160), noIndex: z.boolean().optional() }).optional(),
});
export const ArticlePatch = NewArticle.omit({ authorId: true }).partial();
export const Article = z.object({ slug: z.string(), ...NewArticle.shape, updatedAt: z.iso.datetime() });

export const NewComment = z.strictObject({
  authorId: z.uuid(),
  message: z.string().min(1).max(300),
  stars: z.int().min(1).max(5),
});
export const Comment = z.object({ id: z.uuid(), ...NewComment.shape });

export const Paging = z.object({
  page: z.coerce.number().int().min(1).default(1),
  per_page: z.coerce.number().int().min(1).max(100).default(25),
});
export const Problem = z.object({ title: z.string(), status: z.int() });
