import { z } from 'zod';

/** The row that the benchmarks make: 18 values of everyday kinds, with a nested object and a list. */
export const Booking = z.object({
  id: z.uuid(),
  state: z.enum(['held', 'confirmed', 'cancelled']),
  bookedAt: z.iso.datetime(),
  guest: z.object({
    firstName: z.string().min(1).max(50),
    lastName: z.string().min(1).max(50),
    email: z.email(),
    homepage: z.url(),
    age: z.int().min(18).max(90),
    isMember: z.boolean(),
  }),
  rooms: z
    .array(
      z.object({
        code: z.string().regex(/^[A-Z]{2}\d{5}$/),
        nights: z.int().min(1).max(14),
        price: z.number().min(40).max(900),
      }),
    )
    .length(3),
});
