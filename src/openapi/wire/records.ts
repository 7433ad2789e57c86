import { keysOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Fields } from '../../values/records.js';
import { fieldsOf } from '../document/fields.js';
import { Unsendable } from './escaping.js';
import { memberOf, parseJson, readValue } from './text-values.js';
import { asText } from './write-styles.js';

/** `events` are server-sent events described field by field, and `data` are those of which only the JSON is. */
export type RecordFormat = 'lines' | 'sequence' | 'events' | 'data';

const EVENT_FIELDS = ['event', 'id', 'retry', 'data'];
const LINE_END = /\r\n|\r|\n/;
const SEPARATOR = '\x1e';

/** Undefined for a media type that is no stream of records. `list` is the schema of the whole stream. */
export function recordFormatOf(type: string, list: Node, hasItemSchema: boolean): RecordFormat | undefined {
  if (/^[^;]*[/+]json-seq\b/i.test(type)) return 'sequence';
  if (/^[^;]*[/+](x-)?(ndjson|jsonl|jsonlines)\b/i.test(type)) return 'lines';
  if (!/^text\/event-stream\b/i.test(type)) return undefined;
  const keys = keysOf(memberOf(list, 0));
  const isEvent = keys.length > 0 && keys.every((key) => EVENT_FIELDS.includes(key));
  return isEvent && (hasItemSchema || keys.includes('data')) ? 'events' : 'data';
}

export function writeRecords(format: RecordFormat, records: readonly unknown[]): string {
  const write = (record: unknown): string => {
    if (format === 'events') return writeEvent(fieldsOf(record));
    const json = JSON.stringify(record);
    return format === 'data' ? `data: ${json}\n\n` : `${format === 'sequence' ? SEPARATOR : ''}${json}\n`;
  };
  return records.map(write).join('');
}

/** A text that is not yet written as events becomes the data of one. */
export function asEventStream(text: string): string {
  if (!/^((data|event|id|retry):|:)/m.test(text)) return writeEvent({ data: text });
  return /(\r\n\r\n|\n\n|\r\r)$/.test(text) ? text : `${text.replace(/\r?\n$/, '')}\n\n`;
}

function writeEvent(event: Fields): string {
  const lines = EVENT_FIELDS.filter((name) => (event[name] ?? undefined) !== undefined).flatMap((name) => {
    const texts = asText(event[name]).split(LINE_END);
    if (name !== 'data' && texts.length > 1) throw new Unsendable(`the ${name} of an event must be one line`);
    return texts.map((text) => `${name}: ${text}\n`);
  });
  return `${lines.join('')}\n`;
}

/** A record that is not valid JSON is undefined. */
export function readRecords(format: RecordFormat, text: string, list: Node): unknown[] {
  if (format === 'lines' || format === 'sequence') {
    const texts = text.split(format === 'lines' ? '\n' : SEPARATOR);
    return texts.filter((record) => record.trim() !== '').map(parseJson);
  }
  const events = eventsIn(text);
  if (format === 'data')
    return events.flatMap((event) => event.get('data') ?? []).map((data) => parseJson(data) ?? data);
  return events.map((event, at) =>
    Object.fromEntries([...event].map(([name, value]) => [name, readValue(value, memberOf(memberOf(list, at), name))])),
  );
}

/** Comments, unknown fields and an event that no empty line ends are ignored, as browsers do. */
function eventsIn(text: string): Map<string, string>[] {
  const events: Map<string, string>[] = [];
  let event = new Map<string, string>();
  for (const line of text.split(LINE_END).slice(0, -1)) {
    const [, name = '', value = ''] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (line === '' && event.size > 0) {
      events.push(event);
      event = new Map();
    } else if (name === 'data' && event.has(name)) event.set(name, `${event.get(name)}\n${value}`);
    else if (EVENT_FIELDS.includes(name) && (name !== 'retry' || /^\d+$/.test(value))) event.set(name, value);
  }
  return events;
}
