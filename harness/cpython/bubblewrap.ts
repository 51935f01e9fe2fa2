import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { builtFile } from '../support/node/index.ts';

/** Where a Python keeps its files, as it says itself. */
export interface PythonLayout {
  executable: string;
  /** Of a virtual environment, and of the Python under it. */
  prefixes: string[];
  searchPath: string[];
  userBase: string;
  /** Our driver as this Python's bytecode, in hexadecimal. Compiling it for each student would take a tenth of the time. */
  driver: string;
  /** The `bwrap` commands on the PATH. */
  bwrap: string[];
}

/** A way of isolating one Python that was tried and works. */
export interface Bubblewrap {
  command: string;
  /** All that the student's code can see of the disk. */
  readable: string[];
  env: Record<string, string>;
  /** The kernel puts no limit on root's processes, so under root the driver becomes a user that does not exist. */
  dropsRoot: boolean;
}

export interface CommandLine {
  command: string;
  args: string[];
  env: NodeJS.ProcessEnv;
}

/** What makes a run repeatable, isolated or not. One thread for a library keeps its memory and time predictable. */
export const PYTHON_ENV = {
  PYTHONHASHSEED: '0',
  PYTHONUTF8: '1',
  PYTHONDONTWRITEBYTECODE: '1',
  MALLOC_ARENA_MAX: '1',
  OMP_NUM_THREADS: '1',
  OPENBLAS_NUM_THREADS: '1',
  MPLBACKEND: 'Agg',
};

export const driverFile = (): string => builtFile('assets/driver.py');

const RUN_DRIVER = "import marshal, os; exec(marshal.loads(bytes.fromhex(os.environ.pop('DRIVER'))))";
const HOME = '/sandbox';
/** Not a prefix as a whole: a course may well be in /usr/src, or beside a virtual environment's `bin`. */
const PREFIX_PARTS = ['bin', 'lib', 'lib64', 'pyvenv.cfg'];
const SYSTEM = ['/etc/ld.so.cache', '/etc/alternatives', '/usr/share/zoneinfo', '/usr/share/fonts', '/nix/store'];

/** Gives the reason, if there is no way that works. */
export function findBubblewrap(layout: PythonLayout, secrets: string[]): Bubblewrap | string {
  if (process.platform !== 'linux') return 'this is not Linux';
  const [command] = layout.bwrap;
  if (command === undefined) return 'it is not installed';
  const searchPath = layout.searchPath.filter((folder) => !secrets.some((secret) => isWithin(secret, folder)));
  const prefixes = ['/', '/usr', '/usr/local', ...layout.prefixes];
  const wanted = [
    ...prefixes.flatMap((prefix) => PREFIX_PARTS.map((part) => join(prefix, part))),
    ...SYSTEM,
    ...searchPath,
    layout.executable,
    realpathSync(layout.executable),
  ];
  const paths = [...new Set(wanted)].filter(existsSync);
  const { PYTHONPATH = '', LD_LIBRARY_PATH = '' } = process.env;
  const added = PYTHONPATH.split(':').map((folder) => resolve(folder));
  const settings = {
    command: resolve(command),
    readable: paths.filter((path) => !paths.some((other) => other !== path && isWithin(path, other))),
    env: {
      ...PYTHON_ENV,
      HOME,
      TMPDIR: HOME,
      LANG: 'C.UTF-8',
      LD_LIBRARY_PATH,
      DRIVER: layout.driver,
      PATH: `${dirname(layout.executable)}:/usr/bin:/bin`,
      PYTHONUSERBASE: layout.userBase,
      PYTHONPATH: added.filter((folder) => searchPath.includes(folder)).join(':'),
    },
  };
  let complaint = '';
  for (const dropsRoot of process.getuid?.() === 0 ? [true, false] : [false]) {
    const { args, env } = isolated({ ...settings, dropsRoot }, layout.executable, 2 ** 20);
    const { status, stderr } = spawnSync(settings.command, args, { env, input: '', encoding: 'utf8' });
    if (status === 0) return { ...settings, dropsRoot };
    complaint = stderr?.trim().split('\n').at(-1) ?? '';
  }
  return `it does not work: ${complaint}`;
}

/** The driver with no network, and nowhere to write but folders in memory of this size. */
export function isolated(bubblewrap: Bubblewrap, python: string, folderBytes: number): CommandLine {
  const { command, readable, env, dropsRoot } = bubblewrap;
  const scratch = [HOME, '/dev/shm', ...(readable.some((path) => isWithin(path, '/tmp')) ? [] : ['/tmp'])];
  const parents = new Set(readable.flatMap(foldersAbove));
  const args = [
    ...(dropsRoot
      ? ['--unshare-ipc', '--unshare-pid', '--unshare-net', '--unshare-uts', '--cap-drop', 'ALL']
      : ['--unshare-all', '--cap-drop', 'ALL']),
    ...(dropsRoot ? ['--cap-add', 'CAP_SETUID', '--cap-add', 'CAP_SETGID'] : []),
    ...['--die-with-parent', '--new-session', '--proc', '/proc', '--dev', '/dev'],
    ...[...parents].flatMap((folder) => ['--perms', '0755', '--dir', folder]),
    ...readable.flatMap((path) => ['--ro-bind', path, path]),
    ...scratch.flatMap((folder) => ['--perms', '0777', '--size', String(folderBytes), '--tmpfs', folder]),
    ...['--remount-ro', '/dev', '--remount-ro', '/', '--chdir', '/'],
    ...[python, '-S', '-c', RUN_DRIVER],
    // A user for each run, because the limit on processes counts all of a user's.
    ...[String(dropsRoot ? randomInt(2 ** 20, 2 ** 30) : 0), ...scratch],
  ];
  return { command, args, env };
}

const isWithin = (path: string, folder: string): boolean => `${path}/`.startsWith(folder.replace(/\/?$/, '/'));

/** Outermost first. */
function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === '/' ? [] : [...foldersAbove(parent), parent];
}
