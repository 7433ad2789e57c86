import { ANIMALS } from './daily-life/animals.js';
import { EDUCATION } from './daily-life/education.js';
import { FOOD } from './daily-life/food.js';
import { HEALTH } from './daily-life/health.js';
import { MEDIA } from './daily-life/media.js';
import { PROPERTY } from './daily-life/property.js';
import { SPORT } from './daily-life/sport.js';
import { TRAVEL } from './daily-life/travel.js';
import { VEHICLES } from './daily-life/vehicles.js';
import { WEATHER } from './daily-life/weather.js';

/** The domains of daily life. */
export const DAILY_LIFE = [
  ANIMALS,
  EDUCATION,
  FOOD,
  HEALTH,
  MEDIA,
  PROPERTY,
  SPORT,
  TRAVEL,
  VEHICLES,
  WEATHER,
] as const;
