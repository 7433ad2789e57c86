import { GROUP_SWITCHES, SINGLE_SWITCHES, type GeneratorName } from './switch-names.js';
import { DOMAINS } from './topics/all.js';

export const SWITCHES: readonly GeneratorName[] = [...SINGLE_SWITCHES, ...GROUP_SWITCHES];

/** These generators belong to a general topic, but are switched off with a domain. */
const ADOPTED: Partial<Record<GeneratorName, string[]>> = { banking: ['bic'], http: ['errorCode'] };

/** The generators that a name in `without` switches off. */
export function generatorsBehind(name: GeneratorName): string[] {
  if (!Object.hasOwn(DOMAINS, name)) return [name];
  return [...Object.keys(DOMAINS[name as keyof typeof DOMAINS].names), ...(ADOPTED[name] ?? [])];
}
