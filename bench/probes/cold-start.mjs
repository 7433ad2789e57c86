import { z } from 'zod';
import { Booking } from '../booking.mjs';
import { bookingBy } from '../hand-written-booking.mjs';

const Article = z.object({
  slug: z.string(),
  title: z.string().max(80),
  author: z.object({ name: z.string(), phone: z.string(), country: z.string() }),
  tags: z.array(z.string()),
  views: z.int().min(0),
  publishedAt: z.date().nullable(),
});

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

const build = async (schema) => (await import('fluent-fake')).Fake(schema).build();

async function buildByHand() {
  const { faker } = await import('@faker-js/faker/locale/en');
  return Booking.parse(bookingBy(faker));
}

const measures = {
  'fluent-fake': async () => ({ first: await timed(() => build(Booking)), second: await timed(() => build(Article)) }),
  faker: async () => ({ first: await timed(buildByHand) }),
  doubles: async () => ({ first: await timed(async () => (await import('fluent-fake/doubles')).mock()) }),
};

console.log(JSON.stringify(await measures[process.argv[2]]()));
