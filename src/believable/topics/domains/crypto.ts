import { characters, HEX } from '../../data/word-list.js';
import type { Draw, FieldContext } from '../../field-context.js';
import { between } from '../../simple-generators.js';
import { columns } from '../../table-generators.js';
import { defineTopic } from '../../topic.js';

function hexes(size: number): Draw<string>[] {
  return ['0x', ''].map((prefix) => (random) => prefix + characters(random, HEX, size));
}

function addresses(context: FieldContext): Draw<string>[] {
  const bitcoin = context.viaFaker((faker) => faker.finance.bitcoinAddress({ network: 'testnet', type: 'legacy' }));
  return context.nameHas('bitcoin', 'btc') ? [bitcoin] : [...hexes(40), bitcoin];
}

/** Blockchains, wallets and tokens. */
export const CRYPTO = defineTopic({
  names: {
    walletAddress:
      'walletaddress contractaddress tokenaddress ethaddress ethereumaddress evmaddress bitcoinaddress btcaddress ' +
      'cryptoaddress',
    transactionHash: 'txhash txnhash transactionhash blockhash merkleroot',
    blockNumber: 'blocknumber blockheight',
    chainName: 'blockchain',
    chainId: '',
    tokenSymbol: 'tokensymbol coinsymbol cryptocurrency',
    tokenDecimals: 'tokendecimals',
    gas: 'gasused',
    gasLimit: 'gaslimit',
    gasPrice: 'maxfeepergas basefeepergas maxpriorityfeepergas effectivegasprice',
    confirmations: '',
    wei: 'wei',
  },
  beside: [
    {
      fields: 'chainid txhash transactionhash blocknumber blockhash gasused gaslimit contractaddress walletaddress',
      names: {
        walletAddress: 'from to fromaddress toaddress miner spender',
        transactionHash: 'hash parenthash',
        chainName: 'chain network chainname',
        chainId: 'chainid',
        tokenSymbol: 'symbol',
        tokenDecimals: 'decimals',
        gasLimit: 'gas',
        gasPrice: 'gasprice',
        confirmations: 'confirmations nonce',
      },
    },
    { fields: 'value+blocknumber value+gasused value+gas value+txhash', names: { wei: 'value' } },
    { nouns: 'wallet', fields: 'address+chainid address+decimals address+chain', names: { walletAddress: 'address' } },
  ],
  terms: { 'ens ensname': 'example-###.eth', tokenstandard: 'ERC-20|ERC-721|ERC-1155' },
  generators: () => ({
    walletAddress: { text: addresses },
    transactionHash: { text: () => hexes(64) },
    blockNumber: between(15_000_000, 21_000_000),
    ...columns(['chainName', 'chainId'], 'ethereum;1|polygon;137|arbitrum;42161|optimism;10|base;8453'),
    ...columns(['tokenSymbol', 'tokenDecimals'], 'USDC;6|USDT;6|WETH;18|DAI;18|LINK;18'),
    gas: between(21_000, 150_000),
    gasLimit: between(150_000, 300_000),
    gasPrice: { number: (context) => (context.nameHas('gwei') ? context.numbers(1, 60) : context.numbers(1e9, 6e10)) },
    wei: { text: () => (random) => String(random.between(1, 5000)) + '0'.repeat(15), ...between(1e12, 9e15) },
    confirmations: between(1, 200),
  }),
});
