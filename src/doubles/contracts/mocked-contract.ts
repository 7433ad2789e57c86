import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { seedSeries } from '../../fluent/seeds.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { asNestedBuilder } from '../../plan/steps/step.js';
import type { Issue, Verdict } from '../../schema/validator.js';
import { demandOf, readContract, readMember, type Member } from '../../schema/zod/contract.js';
import type { Schema } from '../../schema/zod/definition.js';
import { outputValidator } from '../../schema/zod/output-side.js';
import { zodValidator } from '../../schema/zod/validator.js';
import { currentScope } from '../../generators/run-seed.js';
import { memoize } from '../../values/memoize.js';
import { valueAt } from '../../values/records.js';
import type { Answer } from '../behavior.js';
import { describeArgument } from '../calls/call-log.js';
import { FUNCTION_NAME, type Call, type MemberName } from '../calls/call.js';
import { formatValue } from '../calls/format-call.js';
import type { Respond, MockedType } from '../mocked-type.js';
import { contractError } from './contract-error.js';
import { FakeAnswers } from './fake-answers.js';
import { nestedMembers } from './nested-members.js';

const nextSeed = /* @__PURE__ */ seedSeries(undefined);
const inputValidator = /* @__PURE__ */ memoize(zodValidator);

/**
 * A mocked type given as a Zod object of functions and data fields. It validates arguments and results, and generates
 * default answers.
 */
export class MockedContract implements MockedType {
  readonly name = undefined;
  readonly prototype = undefined;
  readonly members: ReadonlyMap<string, Member>;
  readonly #nested: ReadonlyMap<string, Member>;
  readonly #answers: () => FakeAnswers;

  constructor(contract: unknown, options: FakeOptions, isFunction = false) {
    const members = isFunction ? new Map([[FUNCTION_NAME, readMember(contract as Schema)]]) : readContract(contract);
    if (!members) {
      const example = 'z.object({ getUser: z.function({ input: [z.string()], output: User }) })';
      throw new FakeError('INVALID_SCHEMA', `a contract must be a Zod object, such as ${example}`);
    }
    this.members = members;
    this.#nested = nestedMembers(members);
    const open = memoize<object, FakeAnswers>(
      () => new FakeAnswers(contract as object, members, { ...options, seed: options.seed ?? nextSeed() }),
    );
    // Under a runner's set-up file each test gets its own answers, even from a double that tests share.
    this.#answers = () => open((options.seed === undefined && currentScope()) || this);
    this.#answers();
  }

  kindOf(name: MemberName): 'method' | 'property' | undefined {
    const kind = this.#find(name)?.kind;
    return kind === 'data' ? 'property' : kind;
  }

  serviceMembers(name: MemberName): readonly string[] | undefined {
    const prefix = `${String(name)}.`;
    const within = [...this.#nested.keys()].flatMap((path) =>
      path.startsWith(prefix) ? path.slice(prefix.length) : [],
    );
    return within.length > 0 ? within.filter((key) => !key.includes('.')) : undefined;
  }

  checkSetup(call: Call, answers: readonly Answer[]): void {
    const member = this.#memberFor(call);
    const isAsync = member.kind === 'method' && member.isAsync;
    for (const { kind, value } of answers) {
      if (!isAsync && (kind === 'resolves' || kind === 'rejects')) {
        if (judgeResult(member, Promise.resolve()).kind !== 'invalid') continue;
        const remedy = 'use Behavior.returns or Behavior.throws, or give it a z.promise result';
        throw contractError(call, `is synchronous in the contract; ${remedy}`);
      }
      const isKnown = !asNestedBuilder(value) && !(value instanceof Promise);
      if (isKnown && (kind === 'returns' || kind === 'resolves')) checkResult(call, value, judgeResult(member, value));
    }
  }

  guard(call: Call, respond: Respond): unknown {
    const member = this.#memberFor(call);
    if (member.kind === 'method' && member.isAsync) return guardAsync(call, member, respond);
    const result = respond(parsedArguments(call, synchronous(call, judgeArguments(member, call))));
    if (isVoid(member)) return undefined;
    checkResult(call, result, synchronous(call, judgeResult(member, result)));
    return result;
  }

  defaultAnswer({ name }: Call): unknown {
    return this.#answers().next(name as string);
  }

  rewind(): void {
    this.#answers().rewind();
  }

  #find(name: MemberName): Member | undefined {
    return this.members.get(name as string) ?? this.#nested.get(name as string);
  }

  #memberFor({ name, args }: Call): Member {
    const [member, text] = [this.#find(name), String(name)];
    if (!member)
      throw new FakeError(
        'INVALID_ARGUMENT',
        `the contract has no "${text}"; ${suggest(text, [...this.members.keys(), ...this.#nested.keys()])}`,
      );
    if ((member.kind === 'method') === Boolean(args)) return member;
    const usage = args ? `a data field; read it, as in d => d.${text}` : `a method; call it, as in d => d.${text}(…)`;
    throw new FakeError('INVALID_ARGUMENT', `"${text}" is ${usage}`);
  }
}

/**
 * Validates a call of an async method. Like an async function, it responds synchronously unless a check must be
 * awaited, and it rejects on every failure.
 */
async function guardAsync(call: Call, member: Member & { kind: 'method' }, respond: Respond): Promise<unknown> {
  let verdict = judgeArguments(member, call);
  if (verdict.kind === 'async') verdict = await inputValidator(member.args as object).validateAsync(call.args, []);
  const result: unknown = await respond(parsedArguments(call, verdict));
  if (isVoid(member)) return undefined;
  if (member.result) checkResult(call, result, await outputValidator(member.result).validateAsync(result, []));
  return result;
}

/** Whether the method returns void. As in TypeScript, its callback may still return a value, which is dropped. */
function isVoid(member: Member): boolean {
  return member.kind === 'method' && demandOf(member.result) === 'nothing';
}

function judgeArguments(member: Member, { args = [] }: Call): Verdict {
  const schema = member.kind === 'method' && member.args;
  return schema ? inputValidator(schema).validate(args, []) : { kind: 'valid', output: args };
}

function judgeResult(member: Member, output: unknown): Verdict {
  const schema = member.kind === 'method' ? member.result : member.schema;
  return schema ? outputValidator(schema).validate(output, []) : { kind: 'valid', output };
}

function synchronous(call: Call, verdict: Verdict): Verdict {
  if (verdict.kind !== 'async') return verdict;
  const problem = 'has an asynchronous check, but is synchronous; make it a method with a z.promise result';
  throw new FakeError('ASYNC_REQUIRED', `${String(call.name)} ${problem}`);
}

function parsedArguments(call: Call, verdict: Verdict): unknown[] {
  const issue = issueOf(verdict);
  if (!issue) return (verdict as { output: unknown[] }).output;
  const fault = describeFault(describeArgument(issue.path), call.args, issue);
  throw contractError(call, `breaks the contract: ${fault}; correct the caller or the contract`, issue);
}

function checkResult(call: Call, result: unknown, verdict: Verdict): void {
  const issue = issueOf(verdict);
  if (!issue) return;
  const fault = describeFault(issue.path.length > 0 ? `its ${issue.path.join('.')}` : 'it', result, issue);
  throw contractError(
    call,
    `has an answer that breaks the contract: ${fault}; correct the answer or the contract`,
    issue,
  );
}

function issueOf(verdict: Verdict): Issue | undefined {
  return verdict.kind === 'invalid' ? verdict.issues[0] : undefined;
}

function describeFault(place: string, root: unknown, { path, message }: Issue): string {
  return `${place} is ${formatValue(valueAt(root, path))} (${message})`;
}
