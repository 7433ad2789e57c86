import { describe, expect, test } from 'vitest';
import { completionsAt, declarationsOf, errorFor, fixtures, instantiationsFor, problemsIn } from './editor.js';

describe('the compiler', () => {
  test.each(fixtures)('accepts and rejects what %s says', (fixture) => {
    expect(problemsIn(fixture)).toEqual([]);
  });

  test('checks 200 chains on a schema of 30 fields with few instantiations', () => {
    const chains = Array.from({ length: 25 }, (_, n) => [
      `assign('email', 'a${n}').assign('role', 'admin').build()`,
      `assign('age', ${n}).assign('address.city', 'Oslo').build()`,
      `assign({ firstName: 'a${n}', active: true }).build()`,
      `ignore('id').assign('logins', ({ sequence }) => sequence + ${n}).build()`,
      `createCollection(${n + 2}).section(1, 2).assign('verified', true).build()`,
      `build({ balance: ${n} })`,
      `assign('payment.kind', 'card').assign((x) => x.lastName, 'a${n}').build()`,
      `build({ nickname: 'a${n}', address: { city: 'Oslo' } })`,
    ]).flat();
    expect(instantiationsFor(chains.map((chain) => `Fake(Customer).${chain};`).join('\n'))).toBeLessThan(51_000);
  }, 60_000);

  test('declares exported builders and results with public names alone', () => {
    const declarations = declarationsOf('exported.ts');
    expect(declarations).toContain('export declare const unsaved: Builder<');
    expect(declarations).not.toMatch(/\/src\/|\bany\b/);
  });

  test.each([
    [`Fake(User).assign('address.town', 'Oslo')`, /"address\.town".*"address\.city" \| "address\.zip"/],
    [`Fake(User).ignore('id', 'nmae')`, /"nmae".*"name"/],
    [`Fake(User).assign('id', 'one')`, /'string' is not assignable to parameter of type 'ValueFor<number,/],
    [`Fake(User).assign((x) => x.id, 'one')`, /'string' is not assignable to parameter of type 'ValueFor<number,/],
    [`Fake(User).assign((x) => x.address.cty, 'Oslo')`, /Did you mean 'city'/],
    [`Fake(User).assign({ rolle: 'admin' })`, /'rolle' does not exist/],
    [`Fake(User).build({ id: 'one' })`, /'string' is not assignable/],
    [`Fake(Order).build({ lines: [{ sku: 'a', skew: 1 }] })`, /'skew' does not exist/],
    [`Fake(User).createCollection('2')`, /'string' is not assignable/],
    [`Fake(User).createCollection(2).unique('nmae')`, /"nmae".*"name"/],
    [`Fake(User).assign('id', 1, 2)`, /Expected 2 arguments/],
    [`[Fake(User), Fake(Order)][0]!.build({ name: 'Ada' })`, /'name' does not exist/],
    [`Fake(User).asInstanceOf(Person).callMethod('ad', 1, 2)`, /"ad".*"add"/],
  ])('says what is wrong with %s', (code, message) => {
    expect(errorFor(code)).toMatch(message);
    expect(errorFor(code)).not.toContain('overload');
  });

  test.each([
    [`Fake(Customer).build({ emial: 'a' })`, /'emial' does not exist/, 500],
    [`Fake(Customer).createCollection(2, { role: 'owner' })`, /"owner"/, 500],
    [`declare const paid: Trait<{ total: number }>; Fake(Customer).apply(paid)`, /fields this schema has/, 200],
    [`dataset({ a: Fake(Customer).assign('age', ref('usres', 'id')) })`, /the dataset has no part usres/, 1600],
    [`dataset({ a: Fake(Customer).assign('age', ref('a', 'di')) })`, /a has no field di/, 1600],
    [`const customers: Builder<Customer> = Fake(Invoice)`, /missing the following properties/, 1000],
  ])('keeps the error for %s short on a large schema', (code, message, length) => {
    expect(errorFor(code)).toMatch(message);
    expect(errorFor(code).length).toBeLessThan(length);
  });
});

describe('the editor', () => {
  const fields = ['address', 'id', 'name', 'role'];
  const roles = ['admin', 'member'];

  test.each([
    [`Fake(User).assign('¦')`, fields],
    [`Fake(User).assign('na¦', 'Ada')`, fields],
    [`Fake(User).assign('address.¦')`, ['address.city', 'address.zip']],
    [`Fake(User).assign('address.c¦', 'Oslo')`, ['address.city', 'address.zip']],
    [`Fake(Order).assign('lines.¦')`, ['lines.*', 'lines.0']],
    [`Fake(Order).assign('lines.3.¦')`, ['lines.3.quantity', 'lines.3.sku']],
    [`Fake(Order).assign('point.¦')`, ['point.*', 'point.0', 'point.1']],
    [`Fake(Shape).assign('¦')`, ['colour', 'kind', 'radius', 'side']],
    [`Fake(Wide).assign('next.list.*.next.next.¦')`, ['next.list.*.next.next.f42', 'next.list.*.next.next.id']],
    [`Fake(User).ignore('id', 'address.¦')`, ['address.city', 'address.zip']],
    [`Fake(User).ignore((x) => x.id, '¦')`, fields],
    [`Fake(User).createCollection(2).unique('¦')`, fields],
    [`Fake(User).assign('role', '¦')`, roles],
    [`Fake(User).assign((x) => x.role, '¦')`, roles],
    [`Fake(User).assign({ role: '¦' })`, roles],
    [`Fake(User).build({ role: '¦' })`, roles],
    [`Fake(Order).build({ point: [1, { unit: '¦' }] })`, ['km', 'm']],
    [`[Fake(User), Fake(Order)][0]!.assign('¦')`, ['id']],
    [`Fake(Shape).assign('kind', '¦')`, ['circle', 'square']],
    [`Fake(User).apply((b) => b.assign('role', '¦'))`, roles],
    [`Fake(User).asInstanceOf(Person).callMethod('¦')`, ['add', 'promote', 'rename', 'reset']],
    [`Fake(User).asInstanceOf(Person).callMethod('promote', '¦')`, roles],
  ])('completes %s', (code, expected) => {
    expect(completionsAt(code)).toEqual(expect.arrayContaining(expected));
  });

  test.each([
    [`Fake(User).assign((x) => x.¦, 1)`, fields],
    [`Fake(User).ignore((x) => x.address.¦)`, ['city', 'zip']],
    [`Fake(User).assign((x) => { x.¦ })`, fields],
    [`Fake(User).assign('id', ({ self }) => self.¦)`, fields],
    [`Fake(User).assign({ address: { ¦ } })`, ['city', 'zip']],
    [`Fake(Order).build({ lines: [{ ¦ }] })`, ['quantity', 'sku']],
    [`Fake(User).assign('address', { ¦ })`, ['city', 'zip']],
    [`Fake(User).assign((x) => x.role, '¦')`, roles],
  ])('offers nothing but the schema at %s', (code, expected) => {
    expect(completionsAt(code)).toEqual(expected);
  });
});
