import { ACCESS } from './access.js';
import { BANKING } from './banking.js';
import { BILLING } from './billing.js';
import { CRYPTO } from './crypto.js';
import { DEVICES_AND_NETWORKS } from './devices.js';
import { EMPLOYMENT } from './employment.js';
import { HTTP_HEADERS } from './http-headers.js';
import { LANGUAGE_MODELS } from './language-models.js';
import { LOGISTICS } from './logistics.js';
import { MARKETS } from './markets.js';
import { OPERATIONS } from './operations.js';

export const BUSINESS_AND_TECHNOLOGY = [
  ACCESS,
  BANKING,
  BILLING,
  CRYPTO,
  DEVICES_AND_NETWORKS,
  EMPLOYMENT,
  HTTP_HEADERS,
  LANGUAGE_MODELS,
  LOGISTICS,
  MARKETS,
  OPERATIONS,
] as const;
