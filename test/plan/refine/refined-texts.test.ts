import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z as z4 } from 'zod';
import { z as z3 } from 'zod/v3';
import { failureOf } from '../../support/failure.js';

// Each test hides its text in a closure, so that only the message spells it out.
const matching = (pattern: RegExp) => (text: string) => pattern.test(text);

describe.each([
  ['Zod 4', z4],
  ['Zod 3', z3 as unknown as typeof z4],
])('in %s', (_, z) => {
  it.each<['url' | 'email' | 'uuid', string, RegExp]>([
    ['url', 'must start with https://cdn.example.com/img?u=', /^https:\/\/cdn\.example\.com\/img\?u=/],
    ['url', 'Only s3:// URLs are allowed', /^s3:\/\//],
    ['url', 'Must be a github.com URL.', /^https:\/\/github\.com\//],
    ['url', 'the host must be under slack.com', /^https:\/\/\w+\.slack\.com\//],
    ['url', 'must be a .pdf on files.acme.io', /^https:\/\/files\.acme\.io\/.+\.pdf$/],
    ['url', 'needs a {name} placeholder', /\{name\}/],
    ['email', 'Use your acme.io address', /@acme\.io$/],
    ['uuid', 'must start with 0000', /^0000/],
  ])('a %s follows the message "%s"', (format, message, pattern) => {
    const schema = z.string()[format]().refine(matching(pattern), message);
    for (const seed of [1, 2, 3]) expect(Fake(schema, { seed }).build()).toMatch(pattern);
  });

  it('record keys pass their refinement', () => {
    const schema = z.record(z.string().refine(matching(/^x-/), 'must start with x-'), z.number());
    for (const seed of [1, 2, 3]) {
      const keys = Object.keys(Fake(schema, { seed }).build());
      expect(keys).not.toHaveLength(0);
      for (const key of keys) expect(key).toMatch(/^x-/);
    }
  });

  it.each([
    [['query', 'where'], 'query'],
    [['range', 'low', 'value'], 'range.low'],
    [['range', 'middle'], 'range'],
  ])('an issue at %j is reported at %s, which can be assigned', (path, reported) => {
    const schema = z.object({ query: z.string(), range: z.object({ low: z.number() }) }).refine(() => false, { path });
    expect(failureOf(() => Fake(schema, { seed: 1 }).build()).path).toBe(reported);
  });
});
