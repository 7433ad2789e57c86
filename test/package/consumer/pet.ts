import { Fake } from 'fluent-fake';
import { z } from 'zod';

const Pet = z.object({ name: z.string(), legs: z.int().min(2).max(4) });

export default Fake(Pet).begin().assign('name', 'Rex');
