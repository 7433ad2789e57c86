import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../../support/failure.js';

const SEEDS = [1, 2, 3];
const Step = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('task'), id: z.uuid() }),
  z.object({ kind: z.literal('wait'), id: z.uuid(), minutes: z.int() }),
]);
const Flow = z.object({
  steps: z.array(Step).min(4),
  edges: z.array(z.object({ from: z.string(), to: z.string() })).min(5),
});
const linked = (pathOf: (index: number, end: string) => (string | number)[]) =>
  Flow.superRefine(({ steps, edges }, context) =>
    edges.forEach((edge, index) => {
      for (const [end, id] of Object.entries(edge))
        if (!steps.some((step) => step.id === id))
          context.addIssue({ code: 'custom', message: 'no such step', path: pathOf(index, end) });
    }),
  );

const Text = z.record(z.string(), z.string()).refine((text) => 'default' in text);
const Question = z.union(
  ['open', 'rating', 'date'].map((type) =>
    z.object({ type: z.literal(type), id: z.uuid(), title: Text, jumps: z.array(z.object({ goal: z.string() })) }),
  ),
);
const Survey = z
  .object({ questions: z.array(Question).min(6), languages: z.array(z.object({ code: z.string() })).min(1) })
  .superRefine(({ questions, languages }, context) =>
    questions.forEach(({ title, jumps }, index) => {
      const fail = (message: string, ...path: string[]) =>
        context.addIssue({ code: 'custom', message, path: ['questions', index, ...path] });
      if (languages.some(({ code }) => !(code in title))) fail('lacks a language', 'title');
      for (const { goal } of jumps)
        if (!questions.slice(index + 1).some(({ id }) => id === goal)) fail(`${goal} is no later question`);
    }),
  );

describe('a refinement that relates ids', () => {
  it.each<[string, z.ZodType]>([
    ['each reference', linked((index, end) => ['edges', index, end])],
    ['each element', linked((index) => ['edges', index])],
    ['nothing', linked(() => [])],
    [
      'nothing, once for all',
      Flow.refine(({ steps, edges }) =>
        edges.every(({ from, to }) => [from, to].every((end) => steps.some(({ id }) => id === end))),
      ),
    ],
  ])('is met where its issues point at %s', (_, schema) => {
    for (const seed of SEEDS) expect(schema.safeParse(Fake(schema, { seed }).build()).error).toBeUndefined();
  });

  it('is met in a survey, which keeps some of its jumps', () => {
    const surveys = SEEDS.map((seed) => Fake(Survey, { seed }).build());
    for (const survey of surveys) expect(Survey.safeParse(survey).error).toBeUndefined();
    expect(surveys.flatMap(({ questions }) => questions.flatMap(({ jumps }) => jumps))).not.toHaveLength(0);
  });

  it('refers to the keys of a record', () => {
    const schema = z
      .object({ skills: z.record(z.uuid(), z.string()), uses: z.array(z.object({ skillId: z.uuid() })).min(3) })
      .refine(({ skills, uses }) => uses.every(({ skillId }) => skillId in skills));
    for (const seed of SEEDS) {
      const { skills, uses } = Fake(schema, { seed }).build();
      for (const { skillId } of uses) expect(Object.keys(skills)).toContain(skillId);
    }
  });

  it('keeps the elements that a swap can mend', () => {
    const schema = z
      .array(z.object({ a: z.uuid(), b: z.uuid() }))
      .superRefine((rows, context) =>
        rows.forEach(({ a, b }, index) => a < b || context.addIssue({ code: 'custom', path: [index, 'b'] })),
      );
    for (const seed of SEEDS) expect(Fake(schema, { seed, arrayLength: 40 }).build()).toHaveLength(40);
  });

  it('refers to assigned ids, and leaves them as they are', () => {
    const steps = Fake(Step, { seed: 1 }).createCollection(4).build();
    const flow = Fake(
      linked(() => []),
      { seed: 1 },
    )
      .assign('steps', steps)
      .build();
    expect(flow.steps).toEqual(steps);
    expect(steps.map(({ id }) => id)).toContain(flow.edges[0]?.to);
  });

  it('names a field where the search reaches its limit', () => {
    const schema = z.object({ rows: z.array(Flow).min(30) }).refine(() => false, { message: 'closed', path: ['rows'] });
    const failure = failureOf(() => Fake(schema, { seed: 1 }).build());
    expect(failure).toMatchObject({ code: 'LIMIT_EXCEEDED', path: 'rows' });
    expect(failure.message).toContain('closed');
  });

  it('names likely fields where the issue has no path', () => {
    expect(
      failureOf(() =>
        Fake(
          Flow.refine(() => false),
          { seed: 1 },
        ).build(),
      ).message,
    ).toContain('such as edges, steps');
  });
});
