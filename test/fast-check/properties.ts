import fc from 'fast-check';

export const sampleOf = <T>(arbitrary: fc.Arbitrary<T>, numRuns = 300) => fc.sample(arbitrary, { seed: 1, numRuns });

/** Shrinks the first value that `breaks`. Gives the result, and every value that was tried on the way. */
export function shrunk<T>(arbitrary: fc.Arbitrary<T>, breaks: (value: T) => boolean, options: fc.Parameters<[T]> = {}) {
  const tried: T[] = [];
  const property = fc.property(arbitrary, (value) => (tried.push(value), !breaks(value)));
  const details = fc.check(property, { seed: 1, numRuns: 500, ...options });
  if (!details.failed) throw new Error('no value broke the property');
  return { value: details.counterexample![0], tried, details };
}
