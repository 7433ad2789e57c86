import { plainName } from '../../../names/spelling.js';
import { leavesIn } from '../../../values/records.js';
import { fieldsOf } from '../../document/fields.js';
import { SECRET } from '../reach/seen.js';
import type { Run } from '../run.js';
import type { Leftover } from '../types.js';

/** What is still open in the ledger. Each kind is also reported as a warning, with the request that shows it. */
export function leftoversOf(run: Run): Leftover[] {
  const { ledger, client } = run;
  return [...ledger.open.values()].map(({ row, made, marks, doubt, stays }) => {
    const { resource, key, record } = row;
    const reason = doubt ?? stays?.reason ?? 'the run could not come back to it';
    const message = `a ${resource.name} that the run created is left on the server: ${reason}`;
    run.report(stays?.answer ?? made, { check: 'cleanup', key: reason, message, isDoubtful: true });
    const isOwn = (value: unknown): boolean => ledger.marks.showsAny(value, marks);
    // A token that is still live must not be published in a log.
    const isSecret = Object.entries(fieldsOf(record)).some(
      ([field, value]) => value === key && SECRET.test(plainName(field)) && !isOwn(value),
    );
    if (isSecret) client.secrets.add({ cookies: { '': key } });
    const [name] = leavesIn(made.values.body, (leaf) => typeof leaf === 'string' && isOwn(leaf));
    return {
      resource: resource.name,
      route: made.endpoint.route,
      ...(key !== undefined && !isSecret && { key: typeof key === 'string' ? client.secrets.mask(key) : key }),
      ...(name && { name: client.secrets.mask(String(name.leaf)).slice(0, 200) }),
      reason,
    };
  });
}
