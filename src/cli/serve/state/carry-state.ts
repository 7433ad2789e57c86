import { messageOf } from '../../../errors/fake-error.js';
import type { Backend, BackendSnapshot } from '../../../openapi/backend/types.js';
import { servedBy } from '../../../openapi/served.js';

/** Restores the resources that the back end has. The snapshot may lack some of them, or hold others. */
export function restoreKnown(backend: Backend, snapshot: BackendSnapshot): void {
  const own = backend.snapshot().resources;
  const known = Object.entries(snapshot.resources).filter(([name]) => isKnown(backend, name));
  backend.restore({ ...snapshot, resources: { ...own, ...Object.fromEntries(known) } });
}

/** The resources of a snapshot that the back end does not have. */
export function unknownTo(backend: Backend, snapshot: BackendSnapshot | undefined): BackendSnapshot['resources'] {
  const entries = Object.entries(snapshot?.resources ?? {});
  return Object.fromEntries(entries.filter(([name]) => !isKnown(backend, name)));
}

/** Restores each resource whose rows still fit, and says why any other does not. */
export function restoreFitting(backend: Backend, snapshot: BackendSnapshot): string[] {
  function faultOf(resources: BackendSnapshot['resources']): string | undefined {
    try {
      restoreKnown(backend, { ...snapshot, resources });
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }
  const gone = Object.keys(unknownTo(backend, snapshot)).map(
    (name) => `the rows of ${name} are gone with their resource`,
  );
  if (faultOf(snapshot.resources) === undefined) return gone;
  const misfits = Object.entries(snapshot.resources).flatMap(([name, rows]) => {
    const fault = faultOf({ [name]: rows });
    return fault === undefined ? [] : [`the rows of ${name} start anew: ${fault}`];
  });
  return [...gone, ...misfits];
}

function isKnown(backend: Backend, name: string): boolean {
  return backend.state.names.includes(name) || servedBy(backend)?.paths?.().includes(name) === true;
}
