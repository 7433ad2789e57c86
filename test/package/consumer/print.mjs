import * as modules from './imported.mjs';
import samples from './samples.cjs';

console.log(await samples(modules));
