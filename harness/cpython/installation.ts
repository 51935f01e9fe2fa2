import { spawnSync } from 'node:child_process';
import { type Bubblewrap, driverFile, findBubblewrap, type PythonLayout } from './bubblewrap.ts';

export interface PythonSettings {
  /** From `--python`. */
  path?: string;
  /** `preferred` does without isolation where it does not work. */
  isolation: 'required' | 'preferred' | 'off';
  /** Absolute paths of the instructor's files. A folder on Python's search path that holds one is left out. */
  secrets: string[];
}

/** How to start Python, or why it cannot be started. Plain data, so that it can go to a worker. */
export type Installation =
  | { kind: 'found'; executable: string; version: string; bubblewrap?: Bubblewrap }
  | { kind: 'missing' | 'not-isolated'; problem: string };

/** Runs on Python 2 as well, so that an old Python is named as such. */
const PROBE = `
import json, marshal, os, site, sys
search = os.environ.get('PATH', '').split(os.pathsep)
print(json.dumps({
    'version': list(sys.version_info[:2]),
    'executable': sys.executable,
    'prefixes': [sys.prefix, getattr(sys, 'base_prefix', sys.prefix)],
    'searchPath': [os.path.abspath(path) for path in sys.path if path],
    'userBase': site.getuserbase(),
    'driver': marshal.dumps(compile(open(sys.argv[1]).read(), 'driver.py', 'exec')).hex() if sys.version_info >= (3, 9) else '',
    'bwrap': [path for path in [os.path.join(each, 'bwrap') for each in search] if os.access(path, os.X_OK)],
}))`;
const PROBE_SECONDS = 60;

const INSTALL = 'Install Python 3.9 or later from python.org or your package manager, or name one with --python';

export function findPython({ path, isolation, secrets }: PythonSettings): Installation {
  const named = path ?? (process.env.DOCGRADE_PYTHON || undefined);
  const commands = named === undefined ? ['python3', 'python'] : [named];
  let reason = `there is no ${commands.map((command) => `"${command}"`).join(' or ')} that runs`;
  for (const command of commands) {
    const layout = probe(command);
    if (!layout) continue;
    const [major, minor] = layout.version;
    const found = { kind: 'found', executable: layout.executable, version: `${major}.${minor}` } as const;
    if (major < 3 || (major === 3 && minor < 9)) reason = `"${command}" is Python ${found.version}`;
    else if (isolation === 'off') return found;
    else {
      const bubblewrap = findBubblewrap(layout, secrets);
      if (typeof bubblewrap !== 'string') return { ...found, bubblewrap };
      return isolation === 'preferred' ? found : { kind: 'not-isolated', problem: refusal(bubblewrap) };
    }
  }
  return { kind: 'missing', problem: `A Python solution needs Python, and ${reason}. ${INSTALL}` };
}

function probe(command: string): (PythonLayout & { version: [number, number] }) | undefined {
  // The first line keeps a student's `json.py` in the current folder from being imported.
  const script = `import sys; sys.path[:] = [path for path in sys.path if path]${PROBE}`;
  const { stdout } = spawnSync(command, ['-c', script, driverFile()], {
    encoding: 'utf8',
    timeout: PROBE_SECONDS * 1000,
  });
  try {
    return JSON.parse(stdout.trimEnd().split('\n').at(-1) ?? '');
  } catch {
    return undefined;
  }
}

function refusal(reason: string): string {
  return (
    `Python solutions are run in bubblewrap here, and ${reason}. On Linux, install version 0.7 or later ` +
    '("apt install bubblewrap" or "dnf install bubblewrap") and allow it user namespaces; on Windows, use WSL. ' +
    'Or add --no-isolation, which runs the code with all your rights'
  );
}
