import { describe, expect, it } from 'vitest';
import { complaint, fileOf, generate, generateJson, run } from './run.js';
import { objectOf } from './samples.js';

describe('--schema with a JSON Pointer', () => {
  const file = fileOf('a.json', {
    ...objectOf({ 'a/b ~': { $ref: '#/$defs/pair' } }),
    $defs: { pair: objectOf({ left: { $ref: '#/$defs/one' } }), one: { const: 1 } },
  });

  it.each([
    ['/properties/a~1b ~0', { left: 1 }],
    ['#/properties/a~1b%20~0', { left: 1 }],
    ['#/properties/a~1b ~0/properties/left', 1],
    ['#', { 'a/b ~': { left: 1 } }],
  ])('reads %s', async (pointer, value) => {
    expect(await generateJson(file, '--schema', pointer)).toEqual(value);
  });

  it('names the SQL table after the part', async () => {
    expect(await generate(file, '--schema', '#/$defs/pair', '--format', 'sql')).toContain('INSERT INTO "pair"');
  });

  it.each([
    ['#/$defs/pear', '#/$defs has no "pear"; did you mean "pair"?'],
    ['#/$defs', 'not a schema; point further in, as in #/$defs/pair'],
    ['#/required/0', 'not a schema'],
  ])('refuses %s', async (pointer, message) => {
    expect(await complaint(['generate', file, '--schema', pointer])).toContain(message);
  });

  it('reaches into a document of another kind', async () => {
    const events = { id: 7, messages: [{ payload: { $ref: '#/shared/one' } }], shared: { one: { const: 1 } } };
    expect(await generateJson(fileOf('a.json', events), '--schema', '/messages/0/payload')).toBe(1);
  });

  it.each([{ openapi: '3.0.3' }, { swagger: '2.0' }])('reads a part of %j by its rules', async (version) => {
    const parameters = [
      { name: 'body', in: 'body', required: true, schema: { type: 'string', nullable: true, enum: ['a'] } },
    ];
    const api = fileOf('a.json', { ...version, info: {}, paths: { '/pets': { post: { parameters } } } });
    const pointer = '#/paths/~1pets/post/parameters/0';
    expect(await generateJson(api, '--schema', `${pointer}/schema`)).toBe('a');
    expect(await complaint(['generate', api, '--schema', pointer])).toContain(`as in ${pointer}/schema`);
  });
});

describe('a Kubernetes CRD', () => {
  const version = (name: string, storage: boolean, spec: object): object => ({
    name,
    served: true,
    storage,
    schema: { openAPIV3Schema: { type: 'object', properties: { kind: { type: 'string' }, spec } } },
  });
  const crd = (kind: string, spec: object): object => ({
    apiVersion: 'apiextensions.k8s.io/v1',
    kind: 'CustomResourceDefinition',
    metadata: { name: `${kind.toLowerCase()}s.example.com` },
    spec: { group: 'example.com', names: { kind }, ...spec },
  });
  const withSpec = (spec: object): string => fileOf('a.json', crd('Tab', { versions: [version('v1', true, spec)] }));
  const tab = crd('Tab', { versions: [version('v1beta1', false, { const: 1 }), version('v1', true, { const: 2 })] });
  const old = crd('Job', { version: 'v2', validation: { openAPIV3Schema: objectOf({ spec: { const: 3 } }) } });
  const documents = [{ kind: 'Namespace' }, tab, old].map((each) => `---\n${JSON.stringify(each)}\n`);
  const manifest = fileOf('all.yaml', documents.join(''));

  it('gives a whole resource of the stored version', async () => {
    expect(await generateJson(fileOf('a.json', tab))).toEqual({
      apiVersion: 'example.com/v1',
      kind: 'Tab',
      metadata: { name: expect.stringMatching(/^[a-z0-9]([-a-z0-9]*[a-z0-9])?$/) },
      spec: 2,
    });
  });

  it.each([
    ['Tab', 2],
    ['tabs.example.com', 2],
    ['Tab/v1beta1', 1],
    ['v1beta1', 1],
    ['Job', 3],
    ['/items/1/spec/versions/0/schema/openAPIV3Schema', 1],
  ])('is chosen from a manifest by %s', async (name, spec) => {
    expect(await generateJson(manifest, '--schema', name)).toMatchObject({ spec });
  });

  it('asks which, where there are several', async () => {
    expect(await complaint(['generate', manifest], 2)).toContain('defines Tab, Job; choose one');
    expect(await complaint(['generate', manifest, '--schema', 'Tab/v2'])).toContain('did you mean "Tab/v1"');
  });

  it('follows the keywords of Kubernetes', async () => {
    const file = withSpec(
      objectOf({
        port: { 'x-kubernetes-int-or-string': true },
        set: { type: 'array', minItems: 2, items: { enum: [1, 2] }, 'x-kubernetes-list-type': 'set' },
        map: { type: 'array', items: objectOf({ key: { const: 1 } }), 'x-kubernetes-list-type': 'map' },
        inner: { type: 'object', 'x-kubernetes-embedded-resource': true },
      }),
    );
    const specs = (await generateJson(file, '--count', '30')).map(({ spec }: any) => spec);
    const kinds = specs.map(({ port }: any) => (Number.isInteger(port) ? 'integer' : typeof port));
    expect(new Set(kinds)).toEqual(new Set(['integer', 'string']));
    for (const { set, map, inner } of specs) {
      expect(set.sort()).toEqual([1, 2]);
      expect(map.length).toBeLessThan(2);
      expect(Object.keys(inner)).toEqual(['apiVersion', 'kind']);
    }
  });

  it.each([
    [{}, 'object'],
    [{ anyOf: [{ type: 'boolean' }] }, 'boolean'],
  ])('gives a free-form field %j a value of type %s', async (keywords, type) => {
    const { spec } = await generateJson(withSpec({ ...keywords, 'x-kubernetes-preserve-unknown-fields': true }));
    expect(spec).toBeTypeOf(type as 'object');
  });

  it('warns of rules in CEL, and refuses a keyword of the wrong type', async () => {
    const ruled = withSpec({ type: 'integer', 'x-kubernetes-validations': [{ rule: 'self > 0' }] });
    expect(await run(['generate', ruled])).toMatchObject({ code: 0, stderr: expect.stringMatching(/CEL.*at spec\n$/) });
    const slip = withSpec({ 'x-kubernetes-int-or-string': 'yes' });
    expect(await complaint(['generate', slip])).toContain('x-kubernetes-int-or-string at spec must be true or false');
  });
});
