import { describe, expect, test } from 'vitest';
import { plainText } from '../support/index.ts';
import { error } from './index.ts';
import { Repl } from './repl.test-support.ts';

/** Gives a function that runs an example beside these helpers. `solution` is a student's module that has no file. */
function beside(helpers) {
  const importModule = (name) => {
    if (name === 'solution') throw error('ModuleNotFoundError', "No module named 'solution'");
    return helpers[name] && repl.interpreter.importHelper(name, { file: `${name}.py`, source: helpers[name] });
  };
  const repl = new Repl({}, { importModule });
  const run = (source) => {
    const { exception, output } = repl.run(source);
    return plainText(exception ?? output).trimEnd();
  };
  return { run, interpreter: repl.interpreter };
}

describe("a course's helper", () => {
  const near = `"""Checks."""\r
import math\r
\r
TOLERANCE = _private = 0.5\r
'not echoed'\r
def near(a, b):\r
\tif a == b:\r
\t\treturn True\r
\treturn math.fabs(a - b) < TOLERANCE\r
if __name__ == '__main__':\r
    import doctest`;

  test('has globals of its own, and runs once', () => {
    const { run } = beside({ near, loud: 'print("loaded")' });
    expect(run('from near import *; TOLERANCE = 9; near(1, 2), near(1, 1.2)')).toBe('(False, True)');
    expect(run('_private')).toMatch(/^NameError/);
    expect(run('import near as n; n.TOLERANCE = 9; n.__name__, near(1, 2)')).toBe("('near', True)");
    expect(run('import loud; import loud')).toBe('loaded');
  });

  test('can limit `*` with __all__, and import one that imports it', () => {
    const { run } = beside({
      a: "__all__ = ['f']\nimport b\nX = 2\ndef f(): return b.g()",
      b: 'import a\ng = lambda: a.X',
    });
    expect(run('from a import *; f()')).toBe('2');
    expect(run('X')).toMatch(/^NameError/);
  });

  test("raises as usual where the student's work may be the cause", () => {
    const { run } = beside({ near, outer: 'import inner', inner: 'from solution import f' });
    expect(run('from near import near; near(None, 1)')).toMatch(/^TypeError: unsupported operand/);
    expect(run('import outer')).toBe("ModuleNotFoundError: No module named 'solution'");
  });

  test.each([
    [
      '\nclass A: pass',
      "docgrade does not support the 'class' statement, which the course's helper uses in h.py, line 2",
    ],
    [
      'def f():\n  pass\n  input()',
      "docgrade does not support the built-in 'input', which the course's helper uses in h.py, line 3",
    ],
    ['x = 1\ny = (', "the course's helper fails in h.py, line 2: SyntaxError: '(' was never closed"],
    ['def g():\n  1 / 0\ng()', "the course's helper fails in h.py, line 2: ZeroDivisionError: division by zero"],
    ['def f():\n  return tpyo', "the course's helper fails in h.py, line 2: NameError: name 'tpyo' is not defined"],
    ['g = 1', "the course's helper fails in h.py: ImportError: cannot import name 'f' from 'h' (h.py)"],
  ])("%j is the course's fault, with its place", (h, message) => {
    const source = 'if True:\n  from h import f; f()';
    expect(() => beside({ h }).run(source)).toThrow(expect.objectContaining({ name: 'Unsupported', message, line: 2 }));
  });
});

test('a deferred import runs only when its name is read, and replaces nothing', () => {
  const { run, interpreter } = beside({});
  interpreter.defer('np', 'import numpy as np');
  interpreter.defer('pow', 'from operator import pow');
  interpreter.defer('*', 'from math import *');
  expect(run('e = 1; sqrt(4), e')).toBe('(2.0, 1)');
  expect(() => run('np')).toThrow("the module 'numpy'");
});
