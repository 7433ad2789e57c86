import { ANIMALS } from './animals.js';
import { EDUCATION } from './education.js';
import { FOOD } from './food.js';
import { HEALTH } from './health.js';
import { MEDIA } from './media.js';
import { PROPERTY } from './property.js';
import { SPORT } from './sport.js';
import { TRAVEL } from './travel.js';
import { VEHICLES } from './vehicles.js';
import { WEATHER } from './weather.js';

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
