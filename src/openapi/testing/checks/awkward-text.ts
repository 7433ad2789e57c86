import { randomFor } from '../../../generators/seed.js';
import { alternativesOf, keysOf } from '../../../schema/algebra/navigate.js';
import { valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { mayBe } from '../../wire/text-values.js';
import type { Answer } from '../answer.js';
import { bounded } from '../cases.js';
import type { Trial } from '../trial.js';
import { nameOf, RULED, tryValid } from './valid-input.js';
import { isReadOnly } from './write-only.js';

const AWKWARD_TEXTS = ['Zoë O\'Brien "Ñu" 100% & 日本 😀', 'é\'"😀'];
const IDENTIFIER = /^[a-z\d]+([-_.]|[A-Z])[\w.-]+$/;
const PROSE =
  /\b(name|title|description|text|body|content|notes?|comment|message|summary|bio|subject|caption|q|search)$/;

/** Puts accents, quotes and emoji in each free text. A field that is not prose may have reason to refuse them. */
export async function tryAwkwardText(trial: Trial): Promise<void> {
  const { drafts, endpoint, run } = trial;
  const holder = ['body', ...run.resources.recordInRequest(endpoint).fields];
  const query = endpoint.request().parameters.filter(({ location }) => location === 'query');
  const places = [
    ...keysOf(drafts.nodeAt(holder)).map((name) => [...holder, name]),
    ...query.map(({ name }) => ['query', name]),
  ];
  const subject = run.resources.subjectOf(endpoint);
  const key = subject && run.resources.keyOf(subject).field?.at(-1);
  // A key, or a name whose example is written like one, is no prose.
  const isIdentifier = (keys: string[]): boolean =>
    keys.at(-1) === key ||
    alternativesOf(drafts.nodeAt(keys)).some(({ annotations }) =>
      annotations.some(({ examples }) => IDENTIFIER.test(String(examples?.[0]))),
    );
  const isFreeText = (keys: string[]): boolean =>
    !isReadOnly(run.contract, endpoint, keys) &&
    mayBe(drafts.nodeAt(keys), 'string') &&
    alternativesOf(drafts.nodeAt(keys)).every(({ shape }) => !shape.string?.formats.length) &&
    !(trial.isReference(keys) || drafts.isPinned(keys) || drafts.isCommon(keys));
  for (const { keys } of bounded(
    trial,
    places.filter(isFreeText).map((path) => ({ keys: path })),
  )) {
    const change = (values: MessageValues): MessageValues | undefined => {
      const token = run.ledger.marks.word(randomFor(trial.rows.nextSeed()));
      const changed = drafts.withFitting(values, keys, [
        ...AWKWARD_TEXTS.map((text) => `${text} ${token}`),
        ...AWKWARD_TEXTS,
      ]);
      return valueAt(changed, keys) === undefined ? undefined : changed;
    };
    const doubt = ({ status }: Answer): boolean =>
      trial.isFussy ||
      isIdentifier(keys) ||
      ![400, 422].includes(status) ||
      !PROSE.test(nameOf(keys)) ||
      RULED.test(nameOf(keys));
    await tryValid(
      trial,
      { kind: 'awkward', label: `${keys.join('.')}: accents, quotes and emoji`, keys, change },
      doubt,
    );
  }
}
