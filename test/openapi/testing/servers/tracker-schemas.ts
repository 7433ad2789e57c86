const object = (properties: object, required: string[] = []) => ({
  type: 'object',
  additionalProperties: false,
  properties,
  ...(required.length > 0 && { required }),
});
const id = { type: 'integer', minimum: 1 };
const createdAt = { type: 'string', format: 'date-time' };

const user = {
  email: { type: 'string', format: 'email', maxLength: 120 },
  name: { type: 'string', minLength: 1, maxLength: 60 },
  role: { type: 'string', enum: ['admin', 'member', 'guest'] },
};
const password = { type: 'string', minLength: 8, maxLength: 72, writeOnly: true };
const project = {
  key: { type: 'string', pattern: '^[A-Z]{3,8}$' },
  title: { type: 'string', minLength: 1, maxLength: 80 },
  ownerId: id,
  budget: { type: 'number', minimum: 0, maximum: 1_000_000 },
  archived: { type: 'boolean' },
};
const task = {
  summary: { type: 'string', minLength: 1, maxLength: 140 },
  priority: { type: 'integer', minimum: 1, maximum: 5 },
  assigneeId: { ...id, nullable: true },
  dueOn: { type: 'string', format: 'date' },
  labels: { type: 'array', maxItems: 4, items: { type: 'string', minLength: 1, maxLength: 20 } },
};

export const NewUser = object({ ...user, password }, ['email', 'name', 'password']);
export const UserPatch = object({ ...user, password });
export const User = object({ id, ...user, password, createdAt }, ['id', 'email', 'name', 'role', 'createdAt']);
export const NewProject = object(project, ['key', 'title', 'ownerId']);
export const Project = object({ id, ...project, createdAt }, ['id', 'key', 'title', 'ownerId', 'createdAt']);
export const NewTask = object(task, ['summary', 'priority']);
export const TaskPatch = object(task);
export const Task = object({ id, projectId: id, ...task }, ['id', 'projectId', 'summary', 'priority']);
export const Paging = object({
  limit: { type: 'integer', minimum: 1, maximum: 50, default: 20 },
  offset: { type: 'integer', minimum: 0, default: 0 },
});
export const Failure = {
  type: 'object',
  required: ['statusCode', 'message'],
  properties: { statusCode: { type: 'integer' }, error: { type: 'string' }, message: { type: 'string' } },
};
export const listOf = (items: object) => ({ type: 'array', items });
export const idsNamed = (names: string[]) => object(Object.fromEntries(names.map((name) => [name, id])), names);
