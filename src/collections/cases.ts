import type { CompiledChain } from '../plan/item/compiled-chain.js';
import type { ItemAddress } from '../plan/steps/item-address.js';
import type { Chain } from './chain.js';
import { firstCompiledOf } from './sections.js';
import type { ItemSource } from './stream.js';

/** Calls `list` to make the boundary or invalid cases for a chain's first item. */
export function casesOf<Case>(
  chain: Chain,
  origin: ItemSource,
  list: (compiledChain: CompiledChain, itemAddress: ItemAddress) => Case[],
): Case[] {
  try {
    return list(firstCompiledOf(chain), origin.addressOf(1));
  } catch (error) {
    throw origin.explain(error, 1);
  }
}
