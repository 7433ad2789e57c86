import { messageOf } from '../../errors/fake-error.js';
import { anyOf } from '../tree/nodes.js';
import type { Issue, Verdict } from '../validator.js';
import { wantedBy } from './wanted.js';

/** An issue as any Zod reports it. Zod 4 leaves the message out until it is asked for. */
export interface ZodIssue {
  readonly code?: string;
  readonly path?: readonly PropertyKey[];
  readonly message?: string;
  readonly expected?: unknown;
  readonly values?: readonly unknown[];
  readonly options?: readonly unknown[];
  /** The kind of value that a bound is for: `origin` in Zod 4, `type` in Zod 3. */
  readonly origin?: unknown;
  readonly type?: unknown;
  readonly minimum?: unknown;
  readonly maximum?: unknown;
  readonly inclusive?: boolean;
  readonly format?: unknown;
  readonly validation?: unknown;
  readonly pattern?: unknown;
  /** In Zod 4, the issues of each option of a union, with paths relative to the union. */
  readonly errors?: readonly (readonly ZodIssue[])[];
  /** In Zod 3, the issues of each option of a union, with full paths. */
  readonly unionErrors?: readonly { readonly issues: readonly ZodIssue[] }[];
}

export type Wording = (issue: ZodIssue, path: readonly string[]) => string;

export const ASYNC: Verdict = { kind: 'async' };

export function refusal(issues: readonly ZodIssue[], word: Wording): Verdict {
  return { kind: 'invalid', issues: translate(issues, [], word) };
}

export function thrown(cause: unknown): Verdict {
  const message = `a refinement or transform threw "${messageOf(cause)}"`;
  return { kind: 'invalid', issues: [{ path: [], keyword: 'custom', message, cause }] };
}

function translate(issues: readonly ZodIssue[], base: readonly string[], word: Wording): Issue[] {
  return issues.flatMap((issue) => {
    const path = issue.path ? [...base, ...issue.path.map(String)] : base;
    const options =
      issue.errors?.map((option) => translate(option, path, word)) ??
      issue.unionErrors?.map((option) => translate(option.issues, base, word));
    const own = lazyIssue(
      path,
      issue.code ?? 'custom',
      () => word(issue, path),
      () => wantedBy(issue),
    );
    return options?.length ? closestOption(options, own) : own;
  });
}

/**
 * Builds an issue whose message is computed on demand, since a search sees thousands of failures and reports only one.
 */
function lazyIssue(path: readonly string[], keyword: string, word: () => string, wanted: Issue['wanted']): Issue {
  return {
    path,
    keyword,
    wanted,
    get message() {
      return word();
    },
  };
}

const WRONG_KIND = ['invalid_type', 'invalid_value', 'invalid_literal', 'invalid_enum_value', 'invalid_union'];
const WRONG_TAG = ['invalid_value', 'invalid_literal', 'invalid_enum_value', 'invalid_union_discriminator'];
const FAR = 1e6;

function closestOption(options: readonly Issue[][], union: Issue): Issue[] {
  const distances = options.map((issues) => distanceOf(issues, union.path.length));
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least < FAR) return options[distances.indexOf(least)] ?? [union];
  // The value has the wrong type for every option, so report the union as a whole.
  return [
    lazyIssue(
      union.path,
      union.keyword,
      () => {
        if (union.message !== 'Invalid input') return union.message;
        const reasons = new Set(options.flatMap((issues) => issues[0]?.message ?? []));
        return `fits no option of the union (${[...reasons].slice(0, 4).join('; ')})`;
      },
      () => anyOf(options.flatMap((issues) => issues[0]?.wanted?.() ?? [])),
    ),
  ];
}

function distanceOf(issues: readonly Issue[], depth: number): number {
  return issues.reduce((distance, { path, keyword }) => {
    if (path.length === depth && WRONG_KIND.includes(keyword)) return distance + FAR;
    return distance + (path.length === depth + 1 && WRONG_TAG.includes(keyword) ? 100 : 1);
  }, 0);
}
