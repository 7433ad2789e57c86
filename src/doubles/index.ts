import { entry } from '../errors/call-site.js';
import { lifecycle as lifecycleCall } from './lifecycle.js';
import { provider as providerCall } from './provider.js';
import { loadScenario as loadScenarioCall, saveScenario as saveScenarioCall } from './scenarios/file.js';
import { parseScenario as parseScenarioCall, stringifyScenario as stringifyScenarioCall } from './scenarios/text.js';

export const lifecycle = /* @__PURE__ */ entry(lifecycleCall);
export const provider = /* @__PURE__ */ entry(providerCall);
export const loadScenario = /* @__PURE__ */ entry(loadScenarioCall);
export const saveScenario = /* @__PURE__ */ entry(saveScenarioCall);
export const parseScenario = /* @__PURE__ */ entry(parseScenarioCall);
export const stringifyScenario = /* @__PURE__ */ entry(stringifyScenarioCall);

export { Behavior } from './behavior.js';
export { Arg } from './calls/arg.js';
export { Times } from './calls/times.js';
export type { Lifecycle, Part } from './lifecycle.js';
export { mock, stub } from './mock.js';
export type { Double, DoubleOptions, Provider } from './types.js';
