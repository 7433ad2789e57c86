import type { Draw, FieldContext } from '../../field-context.js';
import { between, oneOf } from '../../simple-generators.js';
import { columns } from '../../table-generators.js';
import { defineTopic, type Generator } from '../../topic.js';

const MODELS =
  'openai;gpt-4o|openai;gpt-4o-mini|anthropic;claude-sonnet-4-5|anthropic;claude-haiku-4-5|' +
  'google;gemini-2.5-flash|mistral;mistral-large-latest';
const EXCHANGES = [
  ['What is the capital of Portugal?', 'The capital of Portugal is Lisbon.'],
  ['Translate "good morning" into French.', 'In French, that is "bonjour".'],
  ['How many minutes are there in a day?', 'There are 1,440 minutes in a day.'],
  ['Suggest a name for a bakery.', 'How about "The Morning Crumb"?'],
] as const;
const ROW_KEY = 0x11a3;

/** One side of a pair that the object's fields share. */
function sideOf(pairs: readonly (readonly [string, string])[], side: 0 | 1): Generator {
  return { text: () => (_, around) => around.ownerRandom.at(ROW_KEY).pick(pairs)[side], isWords: true };
}

function messages(context: FieldContext): Draw<string> {
  const roleOf = context.siblingText('chatRole');
  return (random, around) => {
    const role = roleOf(around)?.toLowerCase() ?? 'user';
    if (role === 'system' || role === 'developer') return 'You are a helpful assistant.';
    return random.pick(EXCHANGES)[role === 'user' || role === 'human' ? 0 : 1];
  };
}

function totals(context: FieldContext): Draw<number> {
  const parts = [context.siblingNumber('inputTokens'), context.siblingNumber('outputTokens')];
  return (random, around) => parts.reduce((sum, part) => sum + (part(around) ?? random.between(20, 900)), 0);
}

/** Requests to language models, and their answers. */
export const LANGUAGE_MODELS = defineTopic({
  names: {
    languageModel: 'llm llmmodel aimodel chatmodel languagemodel openaimodel',
    modelProvider: 'llmprovider aiprovider modelprovider',
    samplingTemperature: 'llmtemperature modeltemperature',
    topP: 'topp',
    topK: 'topk',
    penalty: 'frequencypenalty presencepenalty',
    tokenLimit: 'maxtokens maxoutputtokens maxcompletiontokens maxnewtokens',
    contextWindow: 'contextwindow contextlength',
    inputTokens: 'prompttokens inputtokens prompttokencount inputtokencount tokensin',
    outputTokens: 'completiontokens outputtokens candidatestokencount outputtokencount tokensout',
    totalTokens: 'totaltokens totaltokencount tokensused tokencount',
    partialTokens: 'cachedtokens reasoningtokens cachereadinputtokens cachecreationinputtokens',
    chatRole: '',
    chatMessage: '',
    prompt: 'userprompt',
    answer: '',
    inferenceCost: '',
    stopReason: '',
  },
  beside: [
    {
      nouns: 'llm ai openai completion assistant',
      fields:
        'maxtokens maxoutputtokens maxcompletiontokens topp systemprompt prompttokens inputtokens totaltokens ' +
        'tokensused finishreason contextwindow model+temperature+provider model+messages model+prompt model+choices ' +
        'model+usage model+instructions',
      names: {
        languageModel: 'model modelname modelid defaultmodel',
        modelProvider: 'provider',
        samplingTemperature: 'temperature',
        prompt: 'prompt input',
        stopReason: 'stopreason',
        answer: 'completion response output',
      },
    },
    { fields: 'prompttokens inputtokens totaltokens tokensused', names: { inferenceCost: 'cost costusd totalcost' } },
    // A testimonial has a role and content too.
    {
      fields: 'role+content+!company+!avatar+!rating+!author role+parts role+toolcalls',
      names: { chatRole: 'role', chatMessage: 'content' },
    },
  ],
  terms: {
    finishreason: 'stop|stop|stop|length|tool_calls',
    'systemprompt systemmessage systeminstruction':
      'You are a helpful assistant.|You are a support agent. Answer briefly.|Summarise the text in plain language.',
    embeddingmodel: 'text-embedding-3-small|text-embedding-3-large',
    toolchoice: 'auto|none|required',
    toolcallid: 'call_??##??##??##??##',
    reasoningeffort: 'low|medium|high',
  },
  generators: () => ({
    ...columns(['modelProvider', 'languageModel'], MODELS),
    samplingTemperature: between(0, 1, 1),
    topP: between(0.8, 1, 2),
    topK: between(5, 50),
    penalty: between(0, 0.6, 1),
    tokenLimit: { number: () => (random) => random.pick([1024, 2048, 4096, 8192]) },
    contextWindow: { number: () => (random) => random.pick([32_768, 128_000, 200_000]) },
    inputTokens: between(50, 3000),
    outputTokens: between(50, 900),
    totalTokens: { number: totals },
    partialTokens: between(0, 50),
    inferenceCost: between(0.001, 0.05, 4),
    stopReason: oneOf('end_turn|end_turn|max_tokens|tool_use'),
    chatRole: oneOf('user|assistant'),
    chatMessage: { text: messages, isWords: true },
    prompt: sideOf(EXCHANGES, 0),
    answer: sideOf(EXCHANGES, 1),
  }),
});
