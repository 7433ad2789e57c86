import { isPlainObject } from '../../values/records.js';
import { attempt } from './attempt.js';

/** Inputs that a transform is likely to turn into `output`, the likeliest first. */
export function guessInputs(output: unknown): unknown[] {
  return [...new Set([output, ...otherForms(output), [output]])];
}

function otherForms(output: unknown): unknown[] {
  if (output === undefined || output === null) return ['', String(output)];
  if (typeof output === 'string') {
    const converted = output.trim() !== '' && Number.isFinite(Number(output)) ? [Number(output)] : [];
    return [output.toLowerCase(), output.toUpperCase(), ...converted, ...jsonForms(output)];
  }
  if (typeof output === 'boolean') return [String(output), Number(output), String(Number(output)), output ? 'on' : ''];
  if (typeof output === 'number') return [String(output), output.toFixed(2), ...lengthForms(output)];
  if (typeof output === 'bigint') return [String(output), Number(output)];
  if (output instanceof Date) {
    const [text] = attempt(() => output.toISOString());
    return text ? [text, text.slice(0, 10), output.getTime(), Math.floor(output.getTime() / 1000)] : [];
  }
  if (output instanceof Set) return guessInputs([...output]);
  if (output instanceof Map) return [Object.fromEntries(output), [...output]];
  if (Array.isArray(output)) {
    const joined = [',', ' ', '\n', ';'].flatMap((separator) => attempt(() => output.join(separator)));
    return [...joined.slice(0, 1), ...jsonForms(output), ...joined.slice(1), output.map(asText), ...output.slice(0, 1)];
  }
  if (!isPlainObject(output)) return attempt(() => String(output));
  const texts = Object.fromEntries(Object.entries(output).map(([key, value]) => [key, asText(value)]));
  return [...jsonForms(output), texts, ...attempt(() => String(new URLSearchParams(texts as Record<string, string>)))];
}

/** Converts a scalar to text, as an HTML form or a query string would send it. */
function asText(value: unknown): unknown {
  if (value instanceof Date) return value.toJSON();
  return ['number', 'bigint', 'boolean'].includes(typeof value) ? String(value) : value;
}

function jsonForms(value: unknown): string[] {
  return attempt(() => JSON.stringify(value)).flatMap((json) => [json, ...attempt(() => btoa(json))]);
}

/** Returns a string of the given length, in case the transform returns its input's length. */
function lengthForms(length: number): string[] {
  return Number.isInteger(length) && length >= 0 && length <= 1000 ? ['x'.repeat(length)] : [];
}
