import type { Producer, Production, Surroundings } from '../../plan/options/rule.js';
import { readSibling } from '../agreement/relatives.js';
import { wordsOf } from '../../names/spelling.js';
import { EXAMPLE } from '../examples/like-examples.js';
import { samplesFor } from '../examples/samples.js';
import { casedLike } from '../examples/words.js';
import { eventNamed, eventOfStatus, eventOfWord, isException, type LifeEvent } from './events.js';
import type { Life, Status } from './signs.js';
import { concernsOf, factsOf, holdsAt, type Fact } from './standing.js';

type Candidate = readonly [value: unknown, event: LifeEvent | undefined];

const SAMPLES = 6;
const SPELLINGS: Readonly<Partial<Record<string, string>>> = { started: 'in_progress', ended: 'finished' };
/** These events leave a date, but are seldom a record's status. */
const PASSING = /^(verified|reviewed|assigned|read|processed|authorized)$/;

/** The statuses that a plain string can take, named after the object's own dates and flags. */
function statusesNamedBy({ signs }: Life, { subject }: Status): string[] {
  const names = signs.flatMap(({ key, event, subject: own }) => {
    if ((own !== '' && own !== subject) || PASSING.test(event.name)) return [];
    const word = wordsOf(key).find((one) => eventOfWord(one) === event && /(ed|sent)$/.test(one));
    return [SPELLINGS[event.name] ?? word ?? event.name];
  });
  const hasEnd = names.some((name) => /^(finished|completed)$/.test(name));
  return [...new Set(names.map((name) => (name === 'in_progress' && !hasEnd ? 'active' : name)))];
}

/** The facts that bear on a status, with those that the object's other statuses give. */
function factsFor(status: Status, life: Life, around: Surroundings, isTypical: boolean): Fact[] {
  const concerns = concernsOf(status);
  const facts = factsOf(life, around, isTypical).filter(({ subject, event }) =>
    subject === '' ? status === life.main || concerns.includes(event.name) : subject === status.subject,
  );
  if (!isTypical) return facts;
  for (const other of life.statuses) {
    const isMain = status === life.main;
    const [goal] = isMain ? concernsOf(other) : concerns;
    if (!goal || other === status || !(isMain ? around.isGiven(other.key) : other === life.main)) continue;
    const [event, current] = [eventNamed(goal), eventOfStatus(readSibling(around, other.key))];
    if (!current) continue;
    facts.push({ event, subject: '', holds: holdsAt(event, current, other, false) });
    if (isException(current)) facts.push({ event: current, subject: '', holds: true });
  }
  return facts;
}

/** How badly a status that stands at `current` suits the facts. */
function misfit(current: LifeEvent | undefined, status: Status, facts: readonly Fact[], isTypical: boolean): number {
  const mishaps = facts.filter(({ event, holds }) => holds && isException(event));
  let cost = isTypical && isException(current) && mishaps.length === 0 ? 1 : 0;
  for (const { event, holds } of facts) {
    if (!current) cost += 2;
    else if (holds && isException(event) && event !== current)
      cost += current.name === 'disabled' || current.name === 'closed' ? 5 : isException(current) ? 6 : 8;
    else if (holdsAt(event, current, status, true) !== holds) cost += 4;
    // A record that was switched off is inactive before it is anything worse.
    else if (!holds && event.name === 'active' && current.name !== 'disabled') cost += 2;
  }
  return cost;
}

/** Draws a status that suits what is given, and in a typical row an ordinary one. `usual` is what the name gives. */
export function compileStatus(
  status: Status,
  life: Life,
  usual: Production | undefined,
  isTypical: boolean,
): Producer | undefined {
  const { field } = status;
  const candidatesOf = (values: readonly unknown[]): Candidate[] =>
    values.filter((value) => value != null && field.fits(value)).map((value) => [value, eventOfStatus(value)]);
  const members = field.shape.values && candidatesOf(field.shape.values);
  if (members ? members.length < 2 : !usual) return undefined;
  const named =
    members || (status !== life.main && concernsOf(status).length === 0) ? [] : statusesNamedBy(life, status);
  const steps = named.filter((name) => !isException(eventOfStatus(name)));
  const first = steps.includes('published')
    ? 'draft'
    : steps.some((name) => /^(resolved|closed)$/.test(name))
      ? 'open'
      : 'pending';
  const [sample] = usual?.label?.includes(EXAMPLE) ? samplesFor(field) : [];
  const cased = (name: string): string =>
    /^[a-z]/i.test(String(sample ?? '')) ? casedLike(String(sample), name) : name;
  const own = candidatesOf([...(steps.length > 0 ? [first] : ['active', 'inactive']), ...named].map(cased));
  const isDescribed = field.annotations.some(({ keywords, examples }) => keywords?.description ?? examples?.length);
  const prefersOwn = steps.length > 0 && !isDescribed && status === life.main;

  return (random, around) => {
    const facts = factsFor(status, life, around, isTypical);
    if (!isTypical && facts.length === 0) return members ? random.pick(members)[0] : usual?.produce(random, around);
    const cost = ([, event]: Candidate): number => misfit(event, status, facts, isTypical);
    const drawn: Candidate[] = [];
    for (let count = members || prefersOwn ? 0 : SAMPLES; count > 0; count--) {
      const value = usual?.produce(random, around);
      const candidate = [value, eventOfStatus(value)] as const;
      if (cost(candidate) === 0) return value;
      drawn.push(candidate);
    }
    // A described status has its own words, and others would be wrong.
    const candidates = members ?? (isDescribed ? drawn : [...drawn, ...own]);
    const costs = candidates.map(cost);
    const least = costs.reduce((a, b) => Math.min(a, b), Infinity);
    return candidates.length > 0 ? random.pick(candidates.filter((_, at) => costs[at] === least))[0] : undefined;
  };
}
