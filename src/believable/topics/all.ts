import { COMMERCE } from './commerce.js';
import { CONTACT } from './contact.js';
import { DATES } from './dates.js';
import { BUSINESS_AND_TECHNOLOGY } from './domains/business-and-technology.js';
import { DESCRIBED } from './described.js';
import { DAILY_LIFE } from './domains/daily-life.js';
import { IDS } from './ids.js';
import { MEASURES } from './measures.js';
import { PEOPLE } from './people.js';
import { PLACES } from './places.js';
import { SOFTWARE } from './software.js';
import { TEXT } from './text.js';
import { WEB } from './web.js';

/** Every topic. No two may claim one name, so the order only breaks ties between `signs` of equal strength. */
export const TOPICS = [
  COMMERCE,
  CONTACT,
  DATES,
  DESCRIBED,
  IDS,
  MEASURES,
  PEOPLE,
  PLACES,
  SOFTWARE,
  TEXT,
  WEB,
  ...BUSINESS_AND_TECHNOLOGY,
  ...DAILY_LIFE,
] as const;
