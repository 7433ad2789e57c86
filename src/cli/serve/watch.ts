import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../errors/fake-error.js';

const POLL_MS = 150;

interface Watch {
  /** The files to watch. A reload may add to them. */
  readonly files: () => readonly string[];
  readonly reload: () => Promise<void>;
  readonly onFailure: (error: unknown) => void;
  readonly isOver: () => boolean;
}

/**
 * Reloads after each change, one at a time. It polls, since file events miss editors that replace a file, and folders
 * that are mounted in a container.
 */
export async function watch({ files, reload, onFailure, isOver }: Watch): Promise<void> {
  const stamps = new Map<string, string>();
  function haveChanged(paths: readonly string[]): boolean {
    const changed = paths.filter((path) => {
      const [old, stamp] = [stamps.get(path), stampOf(path)];
      stamps.set(path, stamp);
      return old !== undefined && old !== stamp;
    });
    return changed.length > 0;
  }

  let failure: string | undefined;
  for (; !isOver(); await sleep(POLL_MS)) {
    const isEdited = haveChanged(files());
    // A failure may be mended by adding a file, which only its folder shows.
    const hasNewFile = haveChanged([...new Set(files().map((file) => dirname(file)))]);
    if (!isEdited && !(hasNewFile && failure !== undefined)) continue;
    // An editor may save in several steps.
    do await sleep(POLL_MS / 3);
    while (haveChanged(files()) && !isOver());
    try {
      await reload();
      failure = undefined;
    } catch (error) {
      if (isEdited || failure !== messageOf(error)) onFailure(error);
      failure = messageOf(error);
    }
    // The files that the reload added are stamped at once, so that an edit right after it is seen.
    for (const file of files()) if (!stamps.has(file)) stamps.set(file, stampOf(file));
  }
}

/** A text that changes whenever the file does. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return 'missing';
  }
}
