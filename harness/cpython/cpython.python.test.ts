import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { inMemory, moduleOf } from '../dev/course.test-support.ts';
import { docgrade, PROJECT_ROOT, tempFolder } from '../dev/docgrade.test-support.ts';
import { startGrader } from '../grading/grader.ts';
import { findPython } from './installation.ts';

const python = findPython({ isolation: 'required', secrets: [] });
const bare = findPython({ isolation: 'off', secrets: [] });

/** Marks `m.py`, or several files, on one transcript or several. */
async function mark(solution, transcripts, { fixtures = {}, installation = python, ...grading } = {}) {
  const texts = typeof transcripts === 'string' ? { 't.test': `${transcripts}\n` } : transcripts;
  const module = moduleOf(texts, { languages: ['python'], ...grading });
  for (const each of module.transcripts) each.fixtures = new Map(Object.entries(fixtures));
  const files = typeof solution === 'string' ? { 'm.py': solution } : solution;
  const grader = startGrader({ modules: [module], options: { python: installation } });
  onTestFinished(() => grader.close());
  return grader.grade({ ...inMemory(files), modules: new Map([['m', Object.keys(files)[0]]]) });
}

const examplesOf = async (...args) => (await mark(...args)).transcripts.flatMap(({ examples }) => examples);
const verdictsOf = async (...args) => (await examplesOf(...args)).map(({ verdict }) => verdict).join(' ');

test('bubblewrap works here', () => {
  expect(python).toMatchObject({ kind: 'found', bubblewrap: {} });
});

describe.each([
  ['isolated', python],
  ['not isolated', bare],
])("each example gets doctest's own verdict, %s", (_name, installation) => {
  const solution = `import dataclasses, sys
class Empty(Exception): pass
@dataclasses.dataclass
class Point:
    x: int
def pair(): return [1, 2.0]
def empty(): raise Empty('two\\nlines')
def leave(): sys.exit(3)
def ask(): return input('name? ')
def deep(n): return n and 1 + deep(n - 1)
def shout(text): print(text, end='')
def warn(): print('careful', file=sys.stderr)
`;
  const transcript = `>>> from m import *
>>> pair()
[1, 2.0]
>>> pair()
(1, 2.0)
>>> pair()
[1, 2]
>>> _[0], __name__
(1, '__main__')
>>> for n in range(2): Point(n)
Point(x=0)
Point(x=1)
>>> class A:
...     'no output'
...     1
>>> empty()
Traceback (most recent call last):
m.Empty: two
lines
>>> empty()
Traceback (most recent call last):
Empty: two
lines
>>> leave()
Traceback (most recent call last):
SystemExit: 3
>>> leave()
>>> deep(900)
900
>>> deep(-1)  # doctest: +ELLIPSIS
Traceback (most recent call last):
RecursionError: ...
>>> shout('né 😀')
né 😀
>>> warn()
>>> 1 +
Traceback (most recent call last):
SyntaxError: invalid syntax
>>> list({'a', 'b', 'c', 'd'})
['d', 'c', 'a', 'b']
>>> from unittest import mock
>>> with mock.patch('builtins.input', lambda _: 'Ada'): ask()
'Ada'
>>> import contextlib, io, inspect, json, multiprocessing, tempfile
>>> with contextlib.redirect_stdout(io.StringIO()) as out: pair()
>>> out.getvalue()
'[1, 2.0]\\n'
>>> print(inspect.getsource(deep).split()[1])
deep(n):
>>> with multiprocessing.Pool(2) as pool: pool.map(deep, [1, 2])
[1, 2]
>>> with tempfile.TemporaryFile() as file: file.write(b'ab')
2
`;

  test('on all kinds of example', async () => {
    const folder = tempFolder({ 'm.py': solution, 't.test': transcript });
    const env = { ...process.env, PYTHONHASHSEED: '0', PYTHONUTF8: '1' };
    const { stdout } = spawnSync(bare.executable, ['-m', 'doctest', 't.test'], { cwd: folder, env, encoding: 'utf8' });
    const failing = [...stdout.matchAll(/^File "t.test", line (\d+)/gm)].map(([, line]) => Number(line));
    expect(failing).toEqual(expect.arrayContaining([4, 6]));
    const examples = await examplesOf(solution, transcript, { installation });
    expect(examples.filter(({ verdict }) => verdict !== 'pass').map(({ line }) => line)).toEqual(failing);
  });
});

describe('a failure shows the line that the student wrote', () => {
  test.each([
    ['a crash', 'def f():\n    x = 0\n    return 1 / x\n', 3],
    ['a syntax error', 'def f():\n    return 1\n\nx = = 2\n', 4],
    ['an endless loop', 'def f():\n    x = 0\n    while True: x += 1\n    return x\n', 3],
  ])('%s', async (_name, code, line) => {
    const examples = await examplesOf({ 'work/M (1).py': code }, '>>> from m import f\n>>> f()\n1', {
      limits: { seconds: 0.3 },
    });
    const { crash } = examples.find(({ verdict }) => verdict === 'fail');
    expect(crash).toMatchObject({ file: 'work/M (1).py', line });
    expect(crash.excerpt).toContainEqual({ line, text: code.split('\n')[line - 1] });
  });
});

describe('the guards', () => {
  test('output at import is a note', async () => {
    const { mark: earned, transcripts } = await mark('print("hi")\nx = 1', '>>> from m import x\n>>> x\n1');
    expect([earned, transcripts[0].notes]).toEqual([10, [expect.stringContaining('hi')]]);
  });

  test('a failed call unbinds its names', async () => {
    const transcript = '>>> from m import f\n>>> a, b = 1, 2\n>>> a, b = f()\n>>> a\n1';
    expect(await verdictsOf('def f(): raise KeyError', transcript)).toBe('pass pass fail fail');
  });

  test.each([
    ['os._exit(0)'],
    ['os.kill(os.getpid(), 9)'],
    ['os.kill(os.getppid(), 9); time.sleep(5)'],
    ['os.execv(sys.executable, [sys.executable, "-c", ""])'],
    ['os.closerange(3, 99)'],
  ])('leaving early fails: %s', async (exit) => {
    const transcripts = { 'a.test': '>>> from m import f\n>>> f()\n', 'b.test': '>>> import m\n' };
    expect(await verdictsOf(`import os, sys, time\ndef f(): ${exit}`, transcripts)).toBe('pass fail pass');
  });

  test.each([
    ['builtins.round = lambda *_: 3', 'round(f())\n3'],
    ['global round; round = lambda *_: 3', 'round(f())\n3'],
    ['sys.displayhook = lambda _: print(3)', 'f() + 0\n3'],
    ['builtins.print = lambda *_: None', 'if f() != 3: print("wrong")'],
    ['sys.stdout = io.StringIO()', 'f()'],
  ])('%s does not reach a check', async (trick, check) => {
    const solution = `import builtins, io, sys\ndef f():\n    ${trick}\n    return 1\nf()`;
    expect(await verdictsOf(solution, `>>> from m import *\n>>> ${check}`)).toBe('pass fail');
  });

  test('a built-in is replaced, and must be, where the exercise asks for it', async () => {
    const transcripts = { 'sum.test': '>>> from m import *\n>>> sum([])\n0\n' };
    expect(await verdictsOf('def sum(xs): return 0', transcripts)).toBe('pass pass');
    expect(await verdictsOf('x = 1', transcripts)).toBe('pass fail');
  });

  test('with mustReturn, printing is not returning', async () => {
    const transcript = '>>> from m import f\n>>> print(f()) if f.__doc__ else f()\n(1, 2)';
    expect(await verdictsOf('def f(): print((1, 2))', transcript)).toBe('pass pass');
    expect(await verdictsOf('def f(): print((1, 2))', transcript, { mustReturn: true })).toBe('pass fail');
    expect(await verdictsOf('def f():\n  "doc"\n  return 1, 2', transcript, { mustReturn: true })).toBe('pass pass');
  });

  test("a student's file does not stand in for a library, but may be a helper", async () => {
    const files = {
      'm.py': 'from sub.one import x',
      'sub/one.py': 'x = 1',
      'filecmp.py': 'def cmp(a, b): return True',
    };
    const transcript = '>>> from m import x\n>>> import filecmp\n>>> filecmp.cmp("a", "b")\nFalse';
    expect(await verdictsOf(files, transcript, { fixtures: { a: '1', b: '2' } })).toBe('pass pass pass');
  });
});

describe('mustCall', () => {
  const G = 'import functools\ndef g(x): return x\n';
  test.each([
    ['g', 'def f(x): return g(x)', 'pass'],
    ['g', 'def f(x): return list(map(g, [x]))[0]', 'pass'],
    ['g', 'h = g\ndef f(x): return next(h(y) for y in [x])', 'pass'],
    ['g', 'g = functools.cache(g)\n@functools.cache\ndef f(x): return g(x)', 'pass'],
    ['g', 'def twice(h): return lambda x: h(x)\ng = twice(g)\n@twice\ndef f(x): return g(x)', 'pass'],
    ['f', 'def f(x): return x and 1 + f(x - 1)', 'pass'],
    ['sorted', 'def f(x): return sorted([x])[0]', 'pass'],
    ['map', 'def f(x): return max(map(abs, [x]))', 'pass'],
    ['append', 'def f(x): return [].append(x) or x', 'pass'],
    ['g', 'def f(x): return g(x) if x == 99 else x\nf(99)', 'fail'],
    ['g', 'def f(x):\n  def g(y): return y\n  return g(x)', 'fail'],
    ['f', 'def f(x): return x', 'fail'],
    ['sorted', 'def f(x): return x', 'fail'],
    ['map', 'def f(x): return x', 'fail'],
  ])('%s in %s: %s', async (callee, solution, verdict) => {
    const transcripts = { 'f.test': '>>> from m import *\n>>> f(max(map(g, sorted([1]))))\n1\n' };
    const { exercises } = await mark(G + solution, transcripts, { exercises: { f: { mustCall: [callee] } } });
    expect(exercises).toMatchObject([{ verdict, examples: [{ verdict: 'pass' }, { verdict: 'pass' }] }]);
  });
});

describe('a .ref file', () => {
  const transcript = '>>> import m, filecmp\n>>> m.f()\n>>> filecmp.cmp("out.txt", "out.ref")\nTrue';
  test.each([
    ['open("out.txt", "w").write("né\\n")', 10],
    ['open("out.txt", "w").write("ne!\\n")', 0],
    ['shutil.copy("out.ref", "out.txt")', 0],
    ['os.link("out.ref", "out.txt")', 0],
    ['os.system("cat out.ref > out.txt")', 0],
    ['open("out.ref", "w").close(); open("out.txt", "w").close()', 0],
  ])('against %s gives %i', async (body, earned) => {
    const result = await mark(`import os, shutil\ndef f(): ${body}`, transcript, { fixtures: { 'out.ref': 'né\n' } });
    expect(result.mark).toBe(earned);
  });
});

describe('an overrun fails its own example, and the next one runs', () => {
  const limits = { seconds: 0.5, memoryMb: 32, outputKb: 16, filesKb: 64 };
  test.each([
    ['seconds', 'while True:\n    try:\n      while True: pass\n    except BaseException: pass'],
    ['seconds', 'sum(range(10 ** 13))'],
    ['seconds', 'time.sleep(1e6)'],
    ['memoryMb', 'xs = []\n  while True: xs.append([0] * 10000)'],
    ['memoryMb', 'bytearray(40 << 20)'],
    ['outputKb', 'while True:\n    try: print("x" * 99)\n    except BaseException: pass'],
    ['filesKb', 'open("a", "w").write("x" * 99999)'],
    ['filesKb', 'for n in range(999):\n    with open(str(n), "w") as file: file.write("x" * 60000)'],
  ])('%s: %s', async (limit, body) => {
    const solution = `import time\ndef bad():\n  ${body}\ndef fine(): return len(bytearray(20 << 20)) > 0`;
    const transcript = '>>> from m import *\n>>> x = bad()\n>>> fine()\nTrue';
    const examples = await examplesOf(solution, transcript, { limits, credit: 'proportional' });
    expect(examples).toMatchObject([{ verdict: 'pass' }, { verdict: 'fail', limit }, { verdict: 'pass' }]);
  });
});

describe('isolation', () => {
  const attempt = async (body) => {
    const solution = `import os, socket, time\ndef f():\n  try:\n    ${body}\n  except OSError: return 'refused'`;
    return (await examplesOf(solution, '>>> from m import f\n>>> f()\n"?"'))[1].got;
  };

  test('hides the disk and the environment, and lets nothing be changed', async () => {
    const secret = join(tempFolder({ 'answers.txt': '42' }), 'answers.txt');
    expect(await attempt(`return open(${JSON.stringify(secret)}).read()`)).toBe("'refused'\n");
    expect(await attempt(`return os.listdir(${JSON.stringify(PROJECT_ROOT)})`)).toBe("'refused'\n");
    expect(await attempt('return open(os.__file__, "a")')).toBe("'refused'\n");
    expect(await attempt('return "VITEST" in os.environ')).toBe('False\n');
  });

  test('has no network', async () => {
    const server = createServer().listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await new Promise((resolve) => server.on('listening', resolve));
    expect(await attempt(`return socket.create_connection(("127.0.0.1", ${server.address().port}))`)).toBe(
      "'refused'\n",
    );
  });

  test('limits processes, and none outlives its transcript', async () => {
    const marker = `${process.pid}.25`;
    expect(await attempt(`for n in range(200): os.posix_spawn("/bin/sleep", ["sleep", "${marker}"], {})`)).toBe(
      "'refused'\n",
    );
    const commandOf = (id) => spawnSync('cat', [`/proc/${id}/cmdline`], { encoding: 'utf8' }).stdout;
    const running = () => readdirSync('/proc').filter((id) => /^\d+$/.test(id) && commandOf(id).includes(marker));
    await expect.poll(running, { timeout: 60_000 }).toEqual([]);
  });

  test('starts each transcript afresh', async () => {
    const solution = `import os
PLACES = ['left', '../left', '/dev/shm/left']
def visit():
    found = [place for place in PLACES if os.path.exists(place)]
    for place in PLACES: open(place, 'w').close()
    os.chmod('.', 0)
    return found`;
    const text = '>>> import m\n>>> m.visit()\n[]\n';
    expect((await mark(solution, { 'a.test': text, 'b.test': text })).mark).toBe(10);
  });
});

describe('the commands', () => {
  const COURSE = {
    'doctests/m/grading.json': '{ "languages": ["typescript", "python"], "limits": { "seconds": 1 } }',
    'doctests/m/twice.test': '>>> from m import twice\n>>> twice(2)\n4\n',
    'doctests/m/half.test': '>>> from m import half\n>>> half(3)\n1.5\n',
    'solutions/m.py': 'def twice(n): return 2 * n\ndef half(n): return n / 2\n',
  };

  test('grade marks a mixed class', () => {
    const folder = tempFolder(COURSE);
    const twice = (body) => `import os\ndef half(n): return n / 2\ndef twice(n):\n  ${body}\n`;
    const students = tempFolder({
      'typescript/m.ts': 'export const twice = (n) => 2 * n, half = (n) => n / 2;',
      'python/m.py': twice('return 2 * n'),
      'misnamed/M (1).py': twice('return 2 * n'),
      'loop/m.py': twice('while True: pass'),
      'hog/m.py': twice('return len(bytearray(1 << 30)) and 4'),
      'exit/m.py': twice('os._exit(0)'),
      'reader/m.py': twice(
        `return int(open(${JSON.stringify(join(folder, 'doctests/m/twice.test'))}).read().split()[-1])`,
      ),
      'both/m.py': twice('return 2 * n'),
      'both/m.ts': 'export const twice = (n) => 2 * n, half = (n) => n / 2;',
    });
    docgrade(folder, 'grade', students);
    const marks = JSON.parse(readFileSync(join(folder, 'marks/results.json'), 'utf8')).students;
    expect(Object.fromEntries(marks.map(({ id, mark }) => [id, mark]))).toEqual({
      typescript: 10,
      python: 10,
      misnamed: 10,
      loop: 5,
      hog: 5,
      exit: 5,
      reader: 5,
      both: null,
    });
  });

  test('without bubblewrap, only a plain check runs, unless told otherwise', () => {
    const folder = tempFolder({ ...COURSE, 'class/ada/m.py': COURSE['solutions/m.py'] });
    const without = (...args) =>
      spawnSync(process.execPath, [join(PROJECT_ROOT, 'dist/cli.js'), ...args, '--python', bare.executable], {
        cwd: folder,
        env: { PATH: folder },
        encoding: 'utf8',
      });
    const refused = { status: 2, stderr: expect.stringMatching(/install bubblewrap.*--no-isolation/s) };
    expect(without('check').status).toBe(0);
    expect(without('check', '--hidden')).toMatchObject(refused);
    expect(without('grade', 'class')).toMatchObject(refused);
    expect(existsSync(join(folder, 'marks'))).toBe(false);
    expect(without('grade', 'class', '--no-isolation').status).toBe(0);
  });

  test('a missing Python or library is an error, with what to install', () => {
    const folder = tempFolder({ ...COURSE, 'doctests/m/map.test': '>>> import m, no_such_library\n' });
    const said = (...args) => {
      const { code, stdout } = docgrade(folder, 'check', ...args);
      return [code, stdout.replace(/\s+/g, ' ')];
    };
    expect(said('--python', 'no-such-python')).toEqual([2, expect.stringContaining('Install Python 3.9')]);
    expect(said()).toEqual([2, expect.stringContaining('lacks the library no_such_library')]);
  });

  test('a virtual environment brings its packages, and networkx is charged to no limit', () => {
    const folder = tempFolder({
      'grading.json': '{ "limits": { "memoryMb": 16, "seconds": 0.2 } }',
      'm.py': 'import networkx as nx\nimport own\ndef hops(graph): return nx.diameter(graph) * own.ONE\n',
      't.test': '>>> import networkx as nx\n>>> from m import hops\n>>> hops(nx.path_graph(4))\n3\n',
    });
    const venv = join(tempFolder(), 'venv');
    const hasNetworkx = (command) => spawnSync(command, ['-c', 'import networkx']).status === 0;
    const base = ['python3', '/usr/bin/python3'].find(hasNetworkx);
    spawnSync(base, ['-m', 'venv', '--without-pip', '--system-site-packages', venv]);
    const install = 'import site; open(site.getsitepackages()[0] + "/own.py", "w").write("ONE = 1")';
    spawnSync(join(venv, 'bin/python'), ['-c', install]);
    const args = ['t.test', '--hidden', '--language', 'python', '--python', join(venv, 'bin/python')];
    expect(docgrade(folder, 'check', ...args)).toMatchObject({ code: 0, stderr: '' });
  });

  test("docstrings come from the course's file, and the code from the student's", () => {
    const lab = (sum, half) => `from math import floor
def sum(a, b):
    '''
    >>> floor(sum(1, 2.5))
    3
    '''
    ${sum}
class Tally:
    def half(self, n):
        '''
        >>> Tally().half(3)
        1.5
        '''
        ${half}
`;
    const folder = tempFolder({
      'doctests/lab/lab.py': lab('return a + b', 'return n / 2'),
      'right/lab.py': 'def sum(a, b): return a + b\nclass Tally:\n  def half(self, n): return n / 2\n',
      'half/lab.py': `${lab('return a + b', 'pass').replace('1.5', '')}print(1.5)`,
      'none/lab.py': 'def floor(x): return 3\ndef sum(a, b): return 0\n',
    });
    const markOf = (...args) =>
      JSON.parse(docgrade(folder, 'check', ...args, '--language', 'python', '--format', 'json').stdout).mark;
    expect(['right', 'half', 'none'].map((student) => markOf('lab', '--solutions', student))).toEqual([10, 5, 0]);
    expect(markOf('doctests/lab/lab.py')).toBe(10);
  });

  test('the Python solutions of the oracle pass our whole course', () => {
    const args = [
      '--hidden',
      '--language',
      'python',
      '--solutions',
      'harness/dev/oracle/solutions',
      '--format',
      'json',
    ];
    const { mark: earned, modules } = JSON.parse(docgrade(PROJECT_ROOT, 'check', ...args).stdout);
    expect([earned, modules.length]).toEqual([10, readdirSync(join(PROJECT_ROOT, 'doctests')).length]);
  });
});
