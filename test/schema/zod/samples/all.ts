import * as mini from 'zod/v4-mini';
import { z as z3 } from 'zod/v3';
import { z as z4 } from 'zod/v4';
import { callbackSamples } from './callbacks.js';
import { containerSamples } from './containers.js';
import { miniSamples } from './mini.js';
import type { Sample, Samples } from './sample.js';
import { scalarSamples } from './scalars.js';
import { zod3Samples } from './zod-3.js';
import { zod4Samples } from './zod-4.js';

/** The two Zods that spell most schemas alike. */
export const ZODS: [name: string, z: any][] = [
  ['Zod 4', z4],
  ['Zod 3', z3],
];

const named = (edition: string, ...groups: Samples[]) =>
  groups.flatMap(Object.entries).map(([name, sample]): [string, Sample] => [`${edition}: ${name}`, sample]);

export const SAMPLES = [
  ...ZODS.flatMap(([name, z]) => named(name, scalarSamples(z), containerSamples(z), callbackSamples(z))),
  ...named('Zod 4', zod4Samples(z4)),
  ...named('Zod 3', zod3Samples(z3)),
  ...named('Mini', miniSamples(mini)),
];
