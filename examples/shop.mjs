import { dataset, Fake, ref } from 'fluent-fake';
import { z } from 'zod';

const User = z.object({
  id: z.int().positive(),
  firstName: z.string(),
  lastName: z.string(),
  email: z.email(),
  role: z.enum(['admin', 'customer']),
  city: z.string(),
});

const Order = z.object({
  id: z.uuid(),
  userId: z.int(),
  status: z.enum(['open', 'paid', 'shipped']),
  createdAt: z.iso.date(),
  lines: z.array(z.object({ sku: z.string().regex(/^[A-Z]{3}-\d{4}$/), price: z.int().min(5).max(200) })),
  total: z.number(),
});

const shop = dataset(
  {
    users: Fake(User).createCollection(4).assign('role', 'customer').section(1, 1).assign('role', 'admin'),
    orders: Fake(Order)
      .createCollection(6)
      .assign('userId', ref('users', 'id'))
      .assign('total', ({ self }) => self.lines.reduce((sum, line) => sum + line.price, 0)),
  },
  { seed: 1 },
).build();

console.table(shop.users);
console.table(shop.orders.map((order) => ({ ...order, lines: order.lines.map((line) => line.sku).join(' ') })));
