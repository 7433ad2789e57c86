import type { Random } from '../../../generators/random.js';
import { lettersAsDigits, weightedSum, withLuhn, withMod10, withMod97 } from '../../data/check-digits.js';
import { fillMask } from '../../data/word-list.js';
import { between, masked, oneOf, percent } from '../../simple-generators.js';
import { defineTopic } from '../../topic.js';

function cusip(random: Random): string {
  const head = fillMask(random, '#####?10');
  // Unlike an ISIN, a CUSIP doubles a letter's whole value before it adds up the digits.
  const values = Array.from(head, (symbol, at) => Number(lettersAsDigits(symbol)) * (1 + (at % 2)));
  return withCheck(head, weightedSum(values.join(''), [1]));
}

function sedol(random: Random): string {
  const head = fillMask(random, 'B#####');
  return withCheck(head, weightedSum([11, ...Array.from(head.slice(1), Number)], [1, 3, 1, 7, 3, 9]));
}

function withCheck(head: string, sum: number): string {
  return head + ((10 - (sum % 10)) % 10);
}

/** Bank accounts, loans and the codes of securities. */
export const BANKING = defineTopic({
  names: {
    routingNumber: 'routingnumber routingno aba abanumber abarouting routingtransitnumber achrouting',
    sortCode: 'sortcode',
    isin: 'isin isincode isinnumber',
    cusip: 'cusip cusipcode cusipnumber',
    sedol: 'sedol sedolcode',
    lei: 'lei leicode leinumber legalentityidentifier',
    interestRate: 'interestrate apr apy aer annualpercentagerate couponrate dividendyield mortgagerate',
    exchangeRate: 'exchangerate fxrate forexrate',
    creditScore: 'creditscore ficoscore fico',
    principal: 'loanamount principalamount creditlimit overdraftlimit',
    loanTerm: 'termmonths loanterm terminmonths tenormonths',
    basisPoints: 'basispoints',
    bankAccountType: 'bankaccounttype bankaccountsubtype',
  },
  beside: [
    { fields: 'routingnumber sortcode iban bankname accountnumber+balance', names: { bankAccountType: 'accounttype' } },
    { fields: 'interestrate apr', nouns: 'loan mortgage', names: { principal: 'principal', loanTerm: 'term' } },
  ],
  terms: {
    'bank bankname issuingbank institutionname': 'Harbor Savings Bank|First Meridian Bank|Northgate Credit Union',
    transactiontype: 'debit|credit|transfer|refund',
    loantype: 'personal|mortgage|auto|student',
    'bsb bsbnumber': '06#-###',
    'ifsc ifsccode': 'TEST0######',
    'mcc mcccode merchantcategorycode': '5411|5812|5541|5732|4121|7011',
    statementdescriptor: 'EXAMPLE STORE|EXAMPLE SUBSCRIPTION|EXAMPLE ONLINE',
    creditrating: 'AAA|AA|A|BBB|BB',
    kycstatus: 'verified|pending|unverified',
    paymentterms: 'Net 14|Net 30|Net 60|Due on receipt',
  },
  generators: () => ({
    routingNumber: {
      text: () => (random) => withMod10(fillMask(random, `0${random.between(1, 9)}######`), [3, 7, 1]),
      number: () => (random) => Number(withMod10(fillMask(random, `1${random.below(3)}######`), [3, 7, 1])),
    },
    sortCode: { ...masked('##-##-##', '######'), ...between(100_000, 999_999) },
    isin: { text: () => (random) => withLuhn(`US${cusip(random)}`) },
    cusip: { text: () => cusip },
    sedol: { text: () => sedol },
    lei: { text: () => (random) => withMod97(fillMask(random, '####00??##??#??#?#')) },
    interestRate: { number: (context) => percent(context, 0.5, context.nameHas('apr') ? 25 : 8, 2) },
    exchangeRate: between(0.6, 1.6, 4),
    creditScore: between(520, 830),
    principal: { number: () => (random) => random.between(2, 100) * 500 },
    loanTerm: { number: () => (random) => random.pick([12, 24, 36, 48, 60]) },
    bankAccountType: oneOf('checking|savings'),
    basisPoints: between(5, 300),
  }),
});
