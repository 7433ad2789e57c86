import type { Range } from '../../schema/tree/tree.js';
import type { Random } from '../../generators/random.js';
import { capitalised, clipped } from '../../names/spelling.js';
import { wordList, type WordList } from './word-list.js';

/** The phrases for one sort of text. In a title or an opening, `%` stands for one of the `topics`. */
export interface Genre {
  readonly topics: WordList;
  readonly titles: WordList;
  /** Sentences that can begin a paragraph. */
  readonly openings: WordList;
  /** Sentences that can follow an opening, in any order. */
  readonly sequels: WordList;
}

const PASTIMES = wordList(
  'remote work|sourdough baking|urban gardening|trail running|home automation|personal finance|street photography|' +
    'public speaking|code review|meal planning|bike touring|language learning|product design|time management|' +
    'open source|woodworking|solo travel|strength training|technical writing|home brewing|bird watching|user research|' +
    'data visualisation|watercolour painting|wild swimming|chess|mentoring|podcasting|rock climbing|beekeeping',
);
const FEATURES = wordList(
  'the login page|the checkout flow|CSV export|the search bar|password reset|the billing report|the settings page|' +
    'image upload|the mobile menu|email delivery|the dashboard|dark mode|the date picker|user import|the audit log|' +
    'the invoice list|the signup form|the order history|the calendar view|the admin panel|PDF download|the help centre',
);

export const ARTICLE: Genre = {
  topics: PASTIMES,
  titles: wordList(
    "A beginner's guide to %|What I learned from a year of %|Getting started with %|Five common mistakes in %|" +
      'Why % is harder than it looks|The case for %|How to make time for %|Notes on %|A practical approach to %|' +
      'Rethinking %|The hidden costs of %|Ten tips for %|% on a budget|What nobody tells you about %|% in practice',
  ),
  openings: wordList(
    'A close look at %, and what it takes to do it well.|I took up % last spring and have not looked back.|' +
      'Most advice about % skips the basics.|There has never been a better time to try %.|Here is how we approach %.',
  ),
  sequels: wordList(
    'The first few weeks were the hardest.|Small, regular habits matter more than the right equipment.|' +
      'It helps to keep notes as you go.|Not everything went to plan.|A good teacher will save you months.|' +
      'The results speak for themselves.|Start small, and build from there.|We will cover the details in a later post.',
  ),
};

export const TASK: Genre = {
  topics: FEATURES,
  titles: wordList(
    'Fix a crash in %|% is slow on large accounts|Add tests for %|Improve error messages in %|Update the docs for %|' +
      '% fails after a timeout|Redesign %|Translate %|% is broken in Safari|Remove unused code from %|Speed up %',
  ),
  openings: wordList(
    'Several customers have asked about %.|We need to revisit % before the next release.|' +
      'Something changed in % after the last deploy.|This came up while testing %.|% needs some attention.',
  ),
  sequels: wordList(
    'It can be reproduced on staging.|The logs show nothing unusual.|There is a workaround, but it is clumsy.|' +
      'This should be a small change.|Screenshots are attached.|It affects about one user in ten.|Support has the details.',
  ),
};

export const BIOGRAPHY: Genre = {
  topics: PASTIMES,
  titles: wordList('Curious about %|Writing about %|Always up for %'),
  openings: wordList('Writes about % and little else.|Spends most weekends on %.|Keen on % and good coffee.|New to %.'),
  sequels: wordList('Always happy to chat.|Lives with two cats.|Opinions are my own.|Currently learning Spanish.'),
};

export const GOODS: Genre = {
  topics: wordList('everyday use|years of use|any season'),
  titles: wordList('Made for %|Ideal for %'),
  openings: wordList(
    'Designed for %.|A dependable choice for %.|Simple, sturdy and made for %.|Our best seller for %.',
  ),
  sequels: wordList(
    'Easy to clean.|Ships in recyclable packaging.|Available in several colours.|' +
      'Built to last.|Free returns within 30 days.',
  ),
};

export const REMARK: Genre = {
  topics: wordList('the quick reply|the update|the details|your help|the clear explanation|your patience'),
  titles: wordList(
    'Just what I needed|Very helpful|Good, with a few caveats|Would recommend|A quick question|Thank you',
  ),
  openings: wordList(
    'Thanks for %.|I appreciate %.|This looks good to me.|Just what I was looking for.|Following up on this.',
  ),
  sequels: wordList(
    'I will take another look tomorrow.|Let me know if anything changes.|Happy to talk it through.|' +
      'Everything works as described.|I have shared it with the team.|One small question remains.',
  ),
};

export const FAULT: Genre = {
  topics: wordList('the database|the upstream service|the storage volume|the mail server|the cache'),
  titles: wordList('Service unavailable|Request timed out|Access denied|Connection refused'),
  openings: wordList('Could not connect to %.|% did not respond in time.|Access to % was denied.|% is unavailable.'),
  sequels: wordList('Try again later.|The request was not completed.|See the logs for details.'),
};

export function titleIn(genre: Genre, random: Random): string {
  return phrase(random.pick(genre.titles()), random.pick(genre.topics()));
}

/** About `sentences` sentences on the topic of `title`, if it has one, within `length`. */
export function paragraphIn(genre: Genre, random: Random, sentences: number, length: Range, title?: string): string {
  const heading = title?.toLowerCase();
  const named = heading && genre.topics().find((topic) => heading.includes(topic.toLowerCase()));
  let text = phrase(random.pick(genre.openings()), named || random.pick(genre.topics()));
  const sequels = genre.sequels();
  const first = random.below(sequels.length);
  for (let count = 1; count < sentences || text.length < length.min; count++) {
    const longer = `${text} ${sequels[(first + count) % sequels.length]}`;
    if (longer.length > length.max && text.length >= length.min) break;
    text = longer;
  }
  return clipped(text, length.min, length.max);
}

function phrase(template: string, topic: string): string {
  return capitalised(template.replace('%', topic));
}
