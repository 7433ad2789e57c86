import { EXAMPLE } from './examples/like-examples.js';
import { GROUP_SWITCHES, SINGLE_SWITCHES, type GeneratorName, type GroupSwitch } from './switch-names.js';
import { DESCRIBED } from './topics/described.js';
import { ACCESS } from './topics/domains/access.js';
import { ANIMALS } from './topics/domains/daily-life/animals.js';
import { BANKING } from './topics/domains/banking.js';
import { BILLING } from './topics/domains/billing.js';
import { CRYPTO } from './topics/domains/crypto.js';
import { DEVICES_AND_NETWORKS } from './topics/domains/devices.js';
import { EDUCATION } from './topics/domains/daily-life/education.js';
import { EMPLOYMENT } from './topics/domains/employment.js';
import { FOOD } from './topics/domains/daily-life/food.js';
import { HEALTH } from './topics/domains/daily-life/health.js';
import { HTTP_HEADERS } from './topics/domains/http-headers.js';
import { LANGUAGE_MODELS } from './topics/domains/language-models.js';
import { LOGISTICS } from './topics/domains/logistics.js';
import { MARKETS } from './topics/domains/markets.js';
import { MEDIA } from './topics/domains/daily-life/media.js';
import { OPERATIONS } from './topics/domains/operations.js';
import { PROPERTY } from './topics/domains/daily-life/property.js';
import { SPORT } from './topics/domains/daily-life/sport.js';
import { TRAVEL } from './topics/domains/daily-life/travel.js';
import { VEHICLES } from './topics/domains/daily-life/vehicles.js';
import { WEATHER } from './topics/domains/daily-life/weather.js';

export const SWITCHES: readonly GeneratorName[] = [...SINGLE_SWITCHES, ...GROUP_SWITCHES];

const GROUPS: Readonly<Record<GroupSwitch, () => string[]>> = {
  access: () => generatorsIn(ACCESS),
  animals: () => generatorsIn(ANIMALS),
  banking: () => generatorsIn(BANKING, 'bic'),
  billing: () => generatorsIn(BILLING),
  crypto: () => generatorsIn(CRYPTO),
  devices: () => generatorsIn(DEVICES_AND_NETWORKS),
  education: () => generatorsIn(EDUCATION),
  employment: () => generatorsIn(EMPLOYMENT),
  food: () => generatorsIn(FOOD),
  health: () => generatorsIn(HEALTH),
  http: () => generatorsIn(HTTP_HEADERS, 'errorCode'),
  languageModels: () => generatorsIn(LANGUAGE_MODELS),
  logistics: () => generatorsIn(LOGISTICS),
  markets: () => generatorsIn(MARKETS),
  media: () => generatorsIn(MEDIA),
  operations: () => generatorsIn(OPERATIONS),
  property: () => generatorsIn(PROPERTY),
  sport: () => generatorsIn(SPORT),
  travel: () => generatorsIn(TRAVEL),
  vehicles: () => generatorsIn(VEHICLES),
  weather: () => generatorsIn(WEATHER),
  described: () => generatorsIn(DESCRIBED),
  example: () => [EXAMPLE],
};

/** The generators that a name in `without` switches off. */
export function generatorsBehind(name: GeneratorName): string[] {
  return Object.hasOwn(GROUPS, name) ? GROUPS[name as GroupSwitch]() : [name];
}

function generatorsIn(topic: { readonly names: object }, ...others: string[]): string[] {
  return [...Object.keys(topic.names), ...others];
}
