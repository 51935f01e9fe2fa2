import { spawnSync } from 'node:child_process';
import type { PythonVersion } from '../../python/index.ts';

/** A CPython on this machine. */
export interface CPython {
  command: string;
  version: PythonVersion;
}

const VERSIONS: PythonVersion[] = [11, 12, 13];

/** One for each version that is on the PATH, oldest first. `PYTHON` names a single one to use instead. */
export function findPythons(): CPython[] {
  const commands = process.env.PYTHON
    ? [process.env.PYTHON]
    : [...VERSIONS.map((minor) => `python3.${minor}`), 'python3'];
  const found = commands.map((command) => ({ command, says: spawnSync(command, ['--version']).stdout?.toString() }));
  return VERSIONS.flatMap((version) => {
    const { command } = found.find(({ says }) => says?.startsWith(`Python 3.${version}.`)) ?? {};
    return command ? [{ command, version }] : [];
  });
}
