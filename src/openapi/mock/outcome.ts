import { plainName, slugOf } from '../../names/spelling.js';
import { alternativesOf, keysOf, likelyTypes } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import { formsOf, type Amendment } from './amend.js';
import { reasonOf } from './reasons.js';

const SUCCEEDED = /^(ok|(is)?success(ful)?|succeeded)$/;
const FAILED = /^((is|has)?errors?|failed|error(code|message|msg|description|details?))$/;
const STATUS = /^((http|response)?status(code)?|(http|error|response)?code)$/;
const PHRASE = /^(title|error|reason(phrase)?|statustext|(error|status)?(message|msg)|detail|(error)?description)$/;
const OF_AN_ENVELOPE = /^(data|results?|payload|response|message|msg|errors?|success|ok)$/;

/** What the fields of a body that report its outcome should say under a status. */
export function outcomeOf(root: Node, status: number): Amendment[] {
  const isError = status >= 400;
  const reason = reasonOf(status);
  const words = isError ? ['error', 'fail', 'failed', 'failure'] : ['success', 'ok', 'succeeded'];

  function valuesFor(name: string, node: Node, isEnvelope: boolean): unknown[] {
    const listed = alternativesOf(node).flatMap(({ shape }) => shape.values ?? []);
    const spelt = (texts: string[]): unknown[] =>
      texts.flatMap((text) => listed.filter((value) => plainName(String(value)) === plainName(text)));
    const isFlag = (likelyTypes(node) & ~Type.null) === Type.boolean;
    if (SUCCEEDED.test(name) && isFlag) return [!isError];
    if (!isEnvelope) return [];
    if (isFlag) return FAILED.test(name) ? [isError] : name === 'status' ? [!isError] : [];
    if (FAILED.test(name) && !isError) return [...[[], null].filter((none) => fits(node, none)), undefined, '', 0];
    if (STATUS.test(name)) {
      const code = isError && /^(error)?code$/.test(name) ? [slugOf(reason, '_')] : [];
      const word = name === 'status' && !isError ? ['success'] : [];
      return [status, ...spelt([reason, ...words]), ...code, ...word, ...formsOf(status, node)];
    }
    return PHRASE.test(name) && (isError || name === 'statustext') ? [reason, ...spelt([reason])] : [];
  }

  function within(owner: Node, at: readonly string[]): Amendment[] {
    const names = keysOf(owner).map(plainName);
    // A record has a `status`, a `code` or a `title` of its own.
    if (!isError && names.includes('id')) return [];
    const isEnvelope = isError || at.length > 0 || names.some((name) => OF_AN_ENVELOPE.test(name));
    return keysOf(owner).flatMap((key) => {
      const [name, node, path] = [plainName(key), memberOf(owner, key), [...at, key]];
      const holdsOutcome = (isError ? /^(errors?|meta|status|fault)$/ : /^(meta|status)$/).test(name) && at.length < 2;
      if (holdsOutcome && isEnvelope && keysOf(node).length > 0) return within(node, path);
      if (holdsOutcome && isError && mayBe(node, 'array')) return within(memberOf(node, 0), [...path, '0']);
      // Beside an outcome, a success's message tells of that outcome.
      const isVerdict =
        !isError &&
        /^(message|msg)$/.test(name) &&
        names.some((one) => SUCCEEDED.test(one) || (/code$/.test(one) && STATUS.test(one)));
      const values = (isVerdict ? [reason] : valuesFor(name, node, isEnvelope)).filter(
        (value) => value === undefined || fits(node, value),
      );
      return values.length > 0 ? [{ path, values }] : [];
    });
  }
  return within(root, []);
}

/** Whether this is a field for errors in a success, which should be empty or absent. */
export function isAboutErrors({ values }: Amendment): boolean {
  return values.includes(undefined);
}
