import type { Finding } from '../types.js';
import { QUOTE_START } from './reason.js';

export type Worded = Pick<Finding, 'check' | 'route' | 'label' | 'message'>;

/** What a finding says, without what differs from one route or seed to the next. Equal gists have one cause. */
export function gistOf({ check, message, label }: Worded): string {
  const [own = ''] = message.split(QUOTE_START);
  if (check === 'readBack' && own.includes(' was sent as ')) return 'a value does not read back as it was sent';
  const general = own
    .replace(` (${label})`, '')
    .replace(/; the document lists .*/, '')
    .replace(/\.\d+\b/g, '.*');
  switch (check) {
    case 'invalidRefused':
      return general.replace(/accepted with \d+/, 'accepted');
    case 'unknownId':
      return general.replace(/an unknown \S+ got/, 'an unknown id got');
    case 'body':
      return general
        .replace(/ body\.\S+ is not allowed$/, ' a field is not allowed')
        .replace(/ body\.\S+ is required$/, ' a required field is missing')
        .replace(/ body\S* must be of type .*/, ' a value has the wrong type')
        .replace(/^in the 2\d\d/, 'in a 2xx');
    default:
      return general;
  }
}

/** The part of the request or the answer that a finding is about, which its gist leaves out. */
export function subjectOf({ check, message, label }: Worded): string {
  const field =
    /^(?:in the \d+ answer, )?(body\S*) /.exec(message)?.[1] ?? /^(\S+) was (sent as|not in)/.exec(message)?.[1];
  const isOfTheCase = ['serverError', 'validAccepted', 'invalidRefused', 'unknownId'].includes(check);
  return (isOfTheCase ? (label.split(': ')[0] ?? '') : (field ?? '')).replace(/\.\d+\b/g, '.*');
}
