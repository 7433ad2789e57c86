import { COMMERCE } from './commerce.js';
import { CONTACT } from './contact.js';
import { DATES } from './dates.js';
import { DESCRIBED } from './described.js';
import { ACCESS } from './domains/access.js';
import { ANIMALS } from './domains/daily-life/animals.js';
import { BANKING } from './domains/banking.js';
import { BILLING } from './domains/billing.js';
import { CRYPTO } from './domains/crypto.js';
import { DEVICES_AND_NETWORKS } from './domains/devices.js';
import { EDUCATION } from './domains/daily-life/education.js';
import { EMPLOYMENT } from './domains/employment.js';
import { FOOD } from './domains/daily-life/food.js';
import { HEALTH } from './domains/daily-life/health.js';
import { HTTP_HEADERS } from './domains/http-headers.js';
import { LANGUAGE_MODELS } from './domains/language-models.js';
import { LOGISTICS } from './domains/logistics.js';
import { MARKETS } from './domains/markets.js';
import { MEDIA } from './domains/daily-life/media.js';
import { OPERATIONS } from './domains/operations.js';
import { PROPERTY } from './domains/daily-life/property.js';
import { SPORT } from './domains/daily-life/sport.js';
import { TRAVEL } from './domains/daily-life/travel.js';
import { VEHICLES } from './domains/daily-life/vehicles.js';
import { WEATHER } from './domains/daily-life/weather.js';
import { IDS } from './ids.js';
import { MEASURES } from './measures.js';
import { PEOPLE } from './people.js';
import { PLACES } from './places.js';
import { SOFTWARE } from './software.js';
import { TEXT } from './text.js';
import { WEB } from './web.js';

/** The topics that `believable({ without })` switches off as a whole, by their public names. */
export const DOMAINS = {
  access: ACCESS,
  animals: ANIMALS,
  banking: BANKING,
  billing: BILLING,
  crypto: CRYPTO,
  devices: DEVICES_AND_NETWORKS,
  education: EDUCATION,
  employment: EMPLOYMENT,
  food: FOOD,
  health: HEALTH,
  http: HTTP_HEADERS,
  languageModels: LANGUAGE_MODELS,
  logistics: LOGISTICS,
  markets: MARKETS,
  media: MEDIA,
  operations: OPERATIONS,
  property: PROPERTY,
  sport: SPORT,
  travel: TRAVEL,
  vehicles: VEHICLES,
  weather: WEATHER,
  described: DESCRIBED,
};

const GENERAL = [COMMERCE, CONTACT, DATES, IDS, MEASURES, PEOPLE, PLACES, SOFTWARE, TEXT, WEB] as const;

/** Every topic. No two may claim one name, so the order only breaks ties between `signs` of equal strength. */
export const TOPICS = [...GENERAL, ...Object.values(DOMAINS)] as const;
