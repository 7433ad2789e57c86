export { Behavior } from './behavior.js';
export { Arg } from './calls/arg.js';
export { Times } from './calls/times.js';
export { lifecycle, type Lifecycle, type Part } from './lifecycle.js';
export { mock, stub } from './mock.js';
export { provider } from './provider.js';
export { loadScenario, saveScenario } from './scenarios/file.js';
export { parseScenario, stringifyScenario } from './scenarios/text.js';
export type { Double, DoubleOptions, Provider } from './types.js';
