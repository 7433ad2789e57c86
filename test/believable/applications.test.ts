import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { column, rows, strings } from './rows.js';

describe('fields of everyday applications', () => {
  it.each<[name: string, siblings: string, expected: RegExp]>([
    ['banReason', '', /Spam|harassment|terms|fraud|Impersonation/],
    ['scopes', '', /^(read|openid)/],
    ['roomType', 'lastMessage', /^(direct|group|public|private)$/],
    ['roomType', 'checkIn', /^[A-Z]/],
    ['album', 'takenAt', /^Album \d+$/],
    ['name', 'pushToken', /iPhone|iPad|Galaxy|Pixel/],
    ['clientName', 'clientVersion', /^Client name \d+$/],
    ['thumbnail', 'version', /^https:/],
    ['language', 'version', /^(?!TypeScript|Python|Go$|Rust|Java$|Ruby)/],
    ['startAddress', 'netmask', /^\d+\.\d+\./],
    ['dockerImageTag', '', /^(latest|\d)/],
    ['waitTill', '', /^\d{4}-\d\d-\d\d/],
    ['retryOf', '', /^[\da-f-]{36}$/],
  ])('gives %s beside "%s" a value of its kind', (name, siblings, expected) => {
    for (const row of rows(strings(name, ...siblings.split(' ').filter(Boolean)))) expect(row[name]).toMatch(expected);
  });

  it('varies only the verb of an example that names an event', () => {
    const events = new Set(column('trigger', z.string().meta({ examples: ['invoice.paid'] })));
    expect(events).toEqual(new Set(['invoice.paid', 'invoice.created', 'invoice.updated', 'invoice.deleted']));
  });
});
