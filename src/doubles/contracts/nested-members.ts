import { readContract, type Member } from '../../schema/zod/contract.js';

const DEEPEST = 4;

/** The members of a contract's nested services, by path. A service is a required object with a method at some depth. */
export function nestedMembers(
  members: ReadonlyMap<string, Member>,
  owners: readonly object[] = [],
): Map<string, Member> {
  const nested = new Map<string, Member>();
  if (owners.length >= DEEPEST) return nested;
  for (const [name, member] of members) {
    if (member.kind !== 'data' || owners.includes(member.schema)) continue;
    const own = readContract(member.schema);
    const within = own ? [...own, ...nestedMembers(own, [...owners, member.schema])] : [];
    if (within.some(([, { kind }]) => kind === 'method'))
      for (const [path, inner] of within) nested.set(`${name}.${path}`, inner);
  }
  return nested;
}
