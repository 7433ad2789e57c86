import type { Random } from '../../../generators/random.js';
import { wordList } from '../../data/word-list.js';
import { between, fromList, oneOf } from '../../simple-generators.js';
import { defineTopic, type Generator } from '../../topic.js';

const STOCKS = wordList(
  'AAPL Apple|MSFT Microsoft|NVDA NVIDIA|AMZN Amazon|TSLA Tesla|COST Costco|NFLX Netflix|ADBE Adobe',
);
const LEVEL_KEY = 0x0c1c;

/** The price level of one object. All of its quotes lie near this. */
function levelOf(owner: Random): number {
  return owner.at(LEVEL_KEY).between(2000, 50_000) / 100;
}

/** A price from `least` to `most` times the object's level. Bands that do not overlap keep prices in order. */
function quote(least: number, most: number): Generator {
  return {
    number(context) {
      const scale = context.numberRules.integer ? 1 : 100;
      return (random, { ownerRandom }) =>
        Math.round(levelOf(ownerRandom) * (least + random.fraction() * (most - least)) * scale) / scale;
    },
  };
}

/** Securities, their prices and trades. */
export const MARKETS = defineTopic({
  names: {
    ticker: 'ticker tickersymbol stocksymbol tradingsymbol',
    issuer: '',
    quotedPrice: 'openprice closeprice openingprice closingprice previousclose prevclose adjclose adjustedclose vwap',
    highPrice: 'dayhigh',
    lowPrice: 'daylow',
    yearHigh: '52weekhigh fiftytwoweekhigh week52high yearhigh',
    yearLow: '52weeklow fiftytwoweeklow week52low yearlow',
    bidPrice: 'bidprice bestbid',
    askPrice: 'askprice bestask',
    tradedVolume: 'tradingvolume tradevolume volume24h',
    marketCap: 'marketcap marketcapitalization marketcapitalisation',
    priceChange: 'changepercent percentchange changepct pricechange change24h',
    earningsRatio: 'peratio pricetoearnings',
    earningsPerShare: 'earningspershare',
    stockExchange: 'stockexchange',
    tradeSide: 'tradeside orderside',
  },
  beside: [
    {
      fields: 'open+close high+close bid+ask ticker isin cusip marketcap symbol+exchange symbol+side symbol+volume',
      nouns: 'candle ohlc ohlcv ticker trade holding',
      names: {
        ticker: 'symbol',
        quotedPrice: 'open close last lastprice currentprice',
        highPrice: 'high highprice',
        lowPrice: 'low lowprice',
        bidPrice: 'bid',
        askPrice: 'ask',
        tradedVolume: 'volume',
        priceChange: 'change',
        earningsPerShare: 'eps',
        stockExchange: 'exchange',
        tradeSide: 'side',
      },
    },
    { fields: 'high+close bid+ask previousclose', names: { quotedPrice: 'price' } },
    { fields: 'ticker isin cusip symbol+marketcap symbol+exchange', names: { issuer: 'name companyname' } },
  ],
  terms: {
    assetclass: 'equity|fixed_income|commodity|cash',
    timeinforce: 'GTC|DAY|IOC|FOK',
    'currencypair fxpair': 'EUR/USD|GBP/USD|USD/JPY|AUD/USD',
    tradingpair: 'BTC/USD|ETH/USD|SOL/USD',
  },
  generators: () => ({
    ticker: {
      text: (context) => {
        const draw = fromList(context, STOCKS());
        return (random, around) => draw(random, around)?.split(' ')[0];
      },
    },
    issuer: {
      isWords: true,
      text(context) {
        const tickerOf = context.siblingText('ticker');
        return (random, around) => {
          const ticker = tickerOf(around);
          const stock = ticker ? STOCKS().find((entry) => entry.startsWith(`${ticker} `)) : random.pick(STOCKS());
          return `${stock?.split(' ')[1] ?? ticker} Inc.`;
        };
      },
    },
    stockExchange: oneOf('NASDAQ'),
    tradeSide: oneOf('buy|sell'),
    quotedPrice: quote(0.99, 1.01),
    highPrice: quote(1.01, 1.03),
    lowPrice: quote(0.97, 0.99),
    yearHigh: quote(1.05, 1.5),
    yearLow: quote(0.6, 0.95),
    bidPrice: quote(0.999, 0.9997),
    askPrice: quote(1.0003, 1.001),
    tradedVolume: between(50_000, 40_000_000),
    marketCap: { number: () => (random) => random.between(500, 900_000) * 1_000_000 },
    priceChange: between(-4, 4, 2),
    earningsRatio: between(8, 45, 1),
    earningsPerShare: between(0.5, 12, 2),
  }),
});
