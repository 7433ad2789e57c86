import { describe, expect, it, onTestFinished } from 'vitest';
import { openapi } from '../../../src/openapi/index.js';
import type { CheckName, TestOptions } from '../../../src/openapi/testing/types.js';
import { startMagazine, type MagazineFault } from './servers/magazine-server.js';
import type { RunningServer } from './servers/running-server.js';
import { startTracker, type TrackerFault } from './servers/tracker-server.js';

/** The check that must find a fault, and the route that it must name. */
type Expected = [check: CheckName, route: string];

const TASKS = '/projects/{projectId}/tasks';

const TRACKER_FAULTS: Record<TrackerFault, Expected> = {
  'a quote breaks the query': ['serverError', 'POST /users'],
  'a null assignee crashes': ['serverError', `POST ${TASKS}`],
  'an unknown project crashes': ['serverError', 'GET /projects/{projectId}'],
  'creation answers 200': ['status', 'POST /projects'],
  'the list of users omits the role': ['body', 'GET /users'],
  'the highest priority is refused': ['validAccepted', `POST ${TASKS}`],
  'an empty list of labels is refused': ['validAccepted', `POST ${TASKS}`],
  'the pattern of a key is not checked': ['invalidRefused', 'POST /projects'],
  'any role is taken in a patch': ['invalidRefused', 'PATCH /users/{id}'],
  'deleting a task needs no token': ['credentials', `DELETE ${TASKS}/{taskId}`],
  'any token is taken': ['credentials', 'GET /users'],
  'deleting an unknown task succeeds': ['unknownId', `DELETE ${TASKS}/{taskId}`],
  'an unknown project has tasks': ['unknownId', `GET ${TASKS}`],
  'a patch is answered but not saved': ['readBack', `PATCH ${TASKS}/{taskId}`],
  'a budget loses its fraction': ['readBack', 'POST /projects'],
  'a put cannot set false': ['readBack', 'PUT /projects/{projectId}'],
  'a deleted task can still be read': ['deleted', `DELETE ${TASKS}/{taskId}`],
  'a patch echoes the password': ['writeOnly', 'PATCH /users/{id}'],
  'the limit is ignored': ['pageSize', 'GET /projects'],
};

const MAGAZINE_FAULTS: Record<MagazineFault, Expected> = {
  'broken JSON crashes': ['serverError', 'POST /sections'],
  'a malformed uuid crashes': ['serverError', 'GET /authors/{authorId}'],
  'a section is sent as plain text': ['contentType', 'GET /sections/{slug}'],
  'a new author has no Location': ['headers', 'POST /authors'],
  'a date is not ISO': ['body', 'PATCH /articles/{slug}'],
  'a 404 has another shape': ['body', 'GET /sections/{slug}'],
  'the longest title is refused': ['validAccepted', 'POST /articles'],
  'accents are refused in a name': ['validAccepted', 'POST /authors'],
  'six stars are taken': ['invalidRefused', 'POST /articles/{slug}/comments'],
  'a nested unknown key is taken': ['invalidRefused', 'POST /articles'],
  'any media type is taken': ['invalidRefused', 'POST /sections'],
  'any page size is taken': ['invalidRefused', 'GET /sections'],
  'invalid input is answered with 404': ['invalidRefused', 'PUT /sections/{slug}'],
  'a missing key is let through': ['credentials', 'GET /sections'],
  'an unknown section is made up': ['unknownId', 'GET /sections/{slug}'],
  'emoji are stored as question marks': ['readBack', 'POST /articles/{slug}/comments'],
  'a long text is cut short': ['readBack', 'POST /articles'],
  'null does not clear a bio': ['readBack', 'PATCH /authors/{authorId}'],
  'a deleted section stays': ['deleted', 'DELETE /sections/{slug}'],
  'the list of authors shows passwords': ['writeOnly', 'GET /authors'],
  'a page has one too many': ['pageSize', 'GET /sections'],
};

function proves<Fault extends string>(
  start: (fault?: Fault) => Promise<RunningServer>,
  faults: Record<Fault, Expected>,
  settings: TestOptions,
): void {
  async function run(options: TestOptions, fault?: Fault) {
    const server = await start(fault);
    onTestFinished(() => server.close());
    const { baseUrl, headers, document } = server;
    const before = server.rows();
    const report = await openapi(document).test({ baseUrl, headers, seed: 1, ...settings, ...options });
    return { report, before, after: server.rows() };
  }

  it('reaches every operation, raises no alarm and leaves the rows as they were', async () => {
    const { report, before, after } = await run({});
    expect(report.failures).toEqual([]);
    expect(report.operations.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
    expect(report.ok).toBe(true);
    expect(after).toEqual(before);
  });

  it('is not ok without credentials', async () => {
    const { report, before, after } = await run({ headers: {}, include: { methods: ['POST'] } });
    expect(new Set(report.operations.map(({ outcome }) => outcome))).toEqual(new Set(['unreached', 'skipped']));
    expect(report.ok).toBe(false);
    expect(after).toEqual(before);
  });

  it.each(Object.entries(faults) as [Fault, Expected][])('finds that %s', async (fault, [check, route]) => {
    const { report, before, after } = await run({ include: { operations: [route] } }, fault);
    expect(report.failures, report.summary).toContainEqual(expect.objectContaining({ check, route }));
    for (const [table, rows] of Object.entries(before)) expect(after[table]!.slice(0, rows.length)).toEqual(rows);
  });
}

describe('api.test on a Fastify server', () => proves(startTracker, TRACKER_FAULTS, { lenient: true }));
describe('api.test on an Express server', () => proves(startMagazine, MAGAZINE_FAULTS, {}));

it('reports a patch that is not saved once, however many fields show it', async () => {
  const { baseUrl, headers, document, close } = await startTracker('a patch is answered but not saved');
  onTestFinished(() => close());
  const include = { operations: [`PATCH ${TASKS}/{taskId}`] };
  const { failures } = await openapi(document).test({ baseUrl, headers, seed: 1, lenient: true, include });
  expect(failures.map(({ check }) => check)).toEqual(['readBack']);
});
