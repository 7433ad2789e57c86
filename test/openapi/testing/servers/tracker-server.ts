import Fastify, { type FastifyRequest } from 'fastify';
import type { RunningServer } from './running-server.js';
import { paramsOf, trackerDocument, type Route } from './tracker-document.js';
import * as schemas from './tracker-schemas.js';

export type TrackerFault =
  | 'a quote breaks the query'
  | 'a null assignee crashes'
  | 'an unknown project crashes'
  | 'creation answers 200'
  | 'the list of users omits the role'
  | 'the highest priority is refused'
  | 'an empty list of labels is refused'
  | 'the pattern of a key is not checked'
  | 'any role is taken in a patch'
  | 'deleting a task needs no token'
  | 'any token is taken'
  | 'deleting an unknown task succeeds'
  | 'an unknown project has tasks'
  | 'a patch is answered but not saved'
  | 'a budget loses its fraction'
  | 'a put cannot set false'
  | 'a deleted task can still be read'
  | 'a patch echoes the password'
  | 'the limit is ignored';

type Fields = Record<string, unknown>;
type Row = Fields & { id: number };
type Call = FastifyRequest<{
  Params: Record<string, number>;
  Querystring: { limit: number; offset: number };
  Body: Fields;
}>;

const TOKEN = 'tracker-0f3a9c71d2';
const createdAt = '2024-03-01T09:00:00.000Z';

function refuse(statusCode: number, message: string): never {
  throw Object.assign(new Error(message), { statusCode });
}

/** An issue tracker on Fastify with its default coercion and key stripping: integer ids, bare bodies, a bearer token. */
export async function startTracker(fault?: TrackerFault): Promise<RunningServer> {
  const users: Row[] = [1, 2, 3].map((id) => ({
    id,
    email: `staff${id}@example.com`,
    name: `Staff ${id}`,
    role: 'admin',
    password: 'correct horse',
    createdAt,
  }));
  const projects: Row[] = ['OPS', 'WEB'].map((key, at) => ({ id: at + 1, key, title: key, ownerId: 1, createdAt }));
  const tasks: Row[] = [1, 2, 3].map((id) => ({
    id,
    projectId: 1,
    summary: `Task ${id}`,
    priority: id,
    assigneeId: 2,
  }));
  const deletedTasks: Row[] = [];
  const lastIds = new Map([users, projects, tasks].map((table) => [table, table.length]));

  function insert(table: Row[], fields: Fields): Row {
    const id = lastIds.get(table)! + 1;
    lastIds.set(table, id);
    table.push({ ...fields, id });
    return table.at(-1)!;
  }
  function remove(table: Row[], matches: (row: Row) => boolean): void {
    table.splice(0, table.length, ...table.filter((row) => !matches(row)));
  }
  const find = (table: Row[], id: unknown) => table.find((row) => row.id === id) ?? refuse(404, 'Not found');
  const page = (rows: Row[], { query }: Call) => rows.slice(query.offset, query.offset + query.limit);
  const shown = (user: Row): Row => ({ ...user, password: undefined });

  function checkUser({ email, name }: Fields, self?: Row): void {
    if (fault === 'a quote breaks the query' && String(name).includes("'")) throw new Error('syntax error');
    if (users.some((user) => user !== self && String(user.email).toLowerCase() === String(email).toLowerCase()))
      refuse(409, 'The email is taken');
  }
  function checkProject({ key, ownerId }: Fields, self?: Row): void {
    if (!users.some((user) => user.id === ownerId)) refuse(422, 'ownerId names no user');
    if (projects.some((project) => project !== self && project.key === key)) refuse(409, 'The key is taken');
  }
  function checkTask({ assigneeId, priority, labels }: Fields): void {
    if (fault === 'a null assignee crashes' && assigneeId === null) throw new TypeError('Cannot read null');
    if (fault === 'the highest priority is refused' && priority === 5) refuse(400, 'priority must be < 5');
    if (fault === 'an empty list of labels is refused' && String(labels) === '') refuse(400, 'labels is empty');
    if (assigneeId != null && !users.some((user) => user.id === assigneeId)) refuse(422, 'assigneeId names no user');
  }
  const tasksOf = (projectId: unknown, table = tasks) => table.filter((task) => task.projectId === projectId);
  const taskAt = ({ params }: Call, table = tasks) =>
    find(tasksOf(find(projects, params.projectId).id, table), params.taskId);

  const app = Fastify({ forceCloseConnections: true });
  const routes: Route[] = [];

  /** `enforced` is what a fault validates the body by, in place of the documented schema. */
  function route(
    line: string,
    rest: Omit<Route, 'method' | 'url'>,
    handle: (call: Call) => unknown,
    enforced?: object,
  ) {
    const [method, url] = line.split(' ') as [Route['method'], string];
    const { query, body, status, answer, open } = rest;
    routes.push({ method, url, ...rest });
    app.route({
      method,
      url,
      schema: { params: paramsOf(url), ...(query && { querystring: query }), ...(body && { body: enforced ?? body }) },
      onRequest: async ({ headers: { authorization } }) => {
        if (open || (fault === 'deleting a task needs no token' && method === 'DELETE' && url.includes('tasks')))
          return;
        if (fault === 'any token is taken' && authorization?.startsWith('Bearer ')) return;
        if (authorization !== `Bearer ${TOKEN}`) refuse(401, 'A valid token is needed');
      },
      handler: async (request, reply) => {
        const result = handle(request as Call);
        const code = fault === 'creation answers 200' && line === 'POST /projects' ? 200 : status;
        return reply.code(code).send(answer ? result : undefined);
      },
    });
  }
  const loosened = (when: TrackerFault, schema: { properties: object }, name: string) =>
    fault === when ? { ...schema, properties: { ...schema.properties, [name]: { type: 'string' } } } : undefined;
  const { User, Project, Task, Paging, listOf } = schemas;

  route('GET /health', { open: true, status: 200, answer: { type: 'object' } }, () => ({ up: true }));

  route('GET /users', { query: Paging, status: 200, answer: listOf(User) }, (call) =>
    page(users, call)
      .map(shown)
      .map((user) => (fault === 'the list of users omits the role' ? { ...user, role: undefined } : user)),
  );
  route('POST /users', { body: schemas.NewUser, status: 201, answer: User, errors: [409] }, ({ body }) => {
    checkUser(body);
    return shown(insert(users, { role: 'member', ...body, createdAt: new Date().toISOString() }));
  });
  route('GET /users/:id', { status: 200, answer: User }, ({ params }) => shown(find(users, params.id)));
  route(
    'PATCH /users/:id',
    { body: schemas.UserPatch, status: 200, answer: User, errors: [409] },
    ({ params, body }) => {
      const user = find(users, params.id);
      checkUser(body, user);
      Object.assign(user, body);
      return fault === 'a patch echoes the password' ? { ...shown(user), ...body } : shown(user);
    },
    loosened('any role is taken in a patch', schemas.UserPatch, 'role'),
  );
  route('DELETE /users/:id', { status: 204, errors: [409] }, ({ params }) => {
    const user = find(users, params.id);
    if (projects.some((project) => project.ownerId === user.id)) refuse(409, 'The user still owns a project');
    for (const task of tasks) if (task.assigneeId === user.id) task.assigneeId = null;
    remove(users, (row) => row === user);
  });

  route('GET /projects', { query: Paging, status: 200, answer: listOf(Project) }, (call) =>
    fault === 'the limit is ignored' ? projects.slice(call.query.offset) : page(projects, call),
  );
  route(
    'POST /projects',
    { body: schemas.NewProject, status: 201, answer: Project, errors: [409, 422] },
    ({ body }) => {
      checkProject(body);
      if (fault === 'a budget loses its fraction' && typeof body.budget === 'number')
        body.budget = Math.trunc(body.budget);
      return insert(projects, { archived: false, ...body, createdAt: new Date().toISOString() });
    },
    loosened('the pattern of a key is not checked', schemas.NewProject, 'key'),
  );
  route('GET /projects/:projectId', { status: 200, answer: Project }, ({ params }) => {
    if (fault === 'an unknown project crashes' && !projects.some(({ id }) => id === params.projectId))
      throw new TypeError('Cannot read undefined');
    return find(projects, params.projectId);
  });
  route(
    'PUT /projects/:projectId',
    { body: schemas.NewProject, status: 200, answer: Project, errors: [409, 422] },
    ({ params, body }) => {
      const project = find(projects, params.projectId);
      checkProject(body, project);
      if (fault === 'a put cannot set false') body.archived ||= true;
      return Object.assign(project, { budget: undefined, archived: false }, body);
    },
  );
  route('DELETE /projects/:projectId', { status: 204 }, ({ params }) => {
    const { id } = find(projects, params.projectId);
    remove(tasks, (task) => task.projectId === id);
    remove(projects, (project) => project.id === id);
  });

  const TASKS = '/projects/:projectId/tasks';
  route(`GET ${TASKS}`, { query: Paging, status: 200, answer: listOf(Task) }, (call) => {
    if (fault !== 'an unknown project has tasks') find(projects, call.params.projectId);
    return page(tasksOf(call.params.projectId), call);
  });
  route(`POST ${TASKS}`, { body: schemas.NewTask, status: 201, answer: Task, errors: [422] }, ({ params, body }) => {
    const projectId = find(projects, params.projectId).id;
    checkTask(body);
    return insert(tasks, { assigneeId: null, labels: [], ...body, projectId });
  });
  route(`GET ${TASKS}/:taskId`, { status: 200, answer: Task }, (call) =>
    taskAt(call, fault === 'a deleted task can still be read' ? [...tasks, ...deletedTasks] : tasks),
  );
  route(`PATCH ${TASKS}/:taskId`, { body: schemas.TaskPatch, status: 200, answer: Task, errors: [422] }, (call) => {
    const task = taskAt(call);
    checkTask(call.body);
    return Object.assign(fault === 'a patch is answered but not saved' ? { ...task } : task, call.body);
  });
  route(`DELETE ${TASKS}/:taskId`, { status: 204 }, (call) => {
    if (fault === 'deleting an unknown task succeeds' && !tasks.some(({ id }) => id === call.params.taskId)) return;
    const task = taskAt(call);
    deletedTasks.push(task);
    remove(tasks, (row) => row === task);
  });

  return {
    baseUrl: await app.listen({ port: 0, host: '127.0.0.1' }),
    document: trackerDocument(routes),
    headers: { authorization: `Bearer ${TOKEN}` },
    rows: () => structuredClone({ users, projects, tasks }),
    close: () => app.close(),
  };
}
