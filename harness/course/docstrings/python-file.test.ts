import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tempFolder } from '../../dev/docgrade.test-support.ts';
import { InputError } from '../../support/index.ts';
import { docstringsIn, examplesOf, importsIn, readPython, withoutBodies } from './index.ts';

const examplesIn = (source) =>
  docstringsIn(source, 'lab.py').flatMap((docstring) =>
    examplesOf(docstring, 'lab.py').map((example) => ({ name: docstring.name, ...example })),
  );
const found = (source) => examplesIn(source).map(({ name, line }) => `${name}:${line}`);
/** `DOC` stands for a docstring with one example. */
const python = (text) => `${text.replaceAll('DOC', '">>> 1"')}\n`;

describe('which docstrings are searched', () => {
  test.each([
    ['DOC\ndef f():\n  DOC\nclass C:\n  DOC\n  def m(self):\n    DOC', ':1 f:3 C:5 C.m:7'],
    ['#!/usr/bin/python\n\n# note\nDOC', ':4'],
    ['import os\nDOC\ndef f():\n  pass\n  DOC', ''],
    ['import os\n__doc__ = DOC', ':2'],
    ['class A:\n  class B:\n    async def m(self): DOC', 'A.B.m:3'],
    ['def f():\n  def g(): DOC\n  class C: DOC', ''],
    ['@a(lambda: 1)\n@b\ndef f(x: "a:b" = {1: 2}, *, y=lambda: 0) -> lambda: 1: DOC; return 1', 'f:3'],
    ['def f[T: int](x: T): DOC\nclass C[T](B, metaclass=M): DOC\ntype X = int', 'f:1 C:2'],
    ['class C:\n  @staticmethod\n  def s(): DOC\n  @classmethod\n  def c(cls): DOC', 'C.s:3 C.c:5'],
    ['class C:\n  @property\n  def x(self): DOC\n  @x.setter\n  def x(self, v): DOC', 'C.x:3'],
    ['def f(): DOC\ndef f(): DOC', 'f:2'],
    ['def f(): DOC\ndef f(): pass', ''],
    ['def f(): DOC\ndef g(): DOC\ndel f\ng = 1', ''],
    ['def f(): DOC\nfrom os import stat as f', ''],
    ['def f(): DOC\nf = functools.cache(f)\ng = f\nf.count = 0', 'f:1'],
    ['def f(): DOC\nold = f\ndef f(): DOC', 'old:1 f:3'],
    ['if X:\n  def f(): DOC\nelse:\n  def f(): DOC\n  def g(): DOC', 'f:2 g:5'],
    ['if False:\n  def f(): DOC\nelif True:\n  def g(): DOC\nelse:\n  def h(): DOC', 'g:4'],
    ['if __name__ == "__main__":\n  def f(): DOC\nif typing.TYPE_CHECKING:\n  def g(): DOC', ''],
    ['try:\n  def f(): DOC\nexcept* E:\n  def f(): DOC\nfinally:\n  def g(): DOC', 'f:2 g:6'],
    ['try:\n  from math import gcd\nexcept ImportError:\n  def gcd(): DOC', ''],
    ['with a as b:\n  def f(): DOC\nmatch x:\n  case {"a": 1}:\n    def g(): DOC\nmatch = 1', 'f:2 g:5'],
    ['def f(): fDOC\ndef g(): bDOC\ndef h(): DOC.strip()\ndef i(): DOC % 1\ndef j(): DOC f""\ndef k(): (DOC,)', ''],
    ['def f(): UDOC\ndef g(): RDOC\ndef h(): ((\n  DOC\n))', 'f:1 g:2 h:4'],
    [
      'class C:\n\tdef f(self):\n\t\tDOC\n\f\n# at the margin\n\tdef g(self): \\\n DOC\n\fdef h(): DOC',
      'C.f:3 C.g:7 h:8',
    ],
    ['def é(): DOC\nprint "Python 2", `1`', 'é:1'],
  ])('%j', (source, expected) => {
    expect(found(python(source)).join(' ')).toBe(expected);
  });

  test.each([
    `x = f"{d["a"]} {f'{y!r:>{w}}'} {{ ' }}"`,
    `x = f"{"#"} {n:#x} {s:'^9} \\{n} \\N{EM DASH}"`,
    `x = f'{a # it's\t\t}\n}'`,
    `x = rf'\\'{"'"}' b'\\'' r"\\"" '''"""'''`,
    'x = """\ndef g(): \'>>> 1\'\n"""',
    "x = [  # don't (\n'a\\\nb']",
  ])('the function after %j is found', (before) => {
    expect(found(python(`${before}\ndef f(): DOC`))).toEqual([`f:${before.split('\n').length + 1}`]);
  });
});

describe('the text of a docstring', () => {
  const read = (source) => examplesIn(source).map(({ line, source, want }) => [line, source, want]);

  test.each([
    [String.raw`">>> '\\n' + '\x41\u00e9\101\d'"`, [[1, "'\\n' + 'AéA\\d'\n", '']]],
    [String.raw`r">>> '\n'"`, [[1, "'\\n'\n", '']]],
    ['"""\\\n>>> a\n1"""', [[2, 'a\n', '1\n']]],
    [
      '"""\\N{DASH}\\n\\n\n>>> a + \\\n1\n2\n>>> b\\n3\n"""',
      [
        [2, 'a + 1\n', '2\n'],
        [5, 'b\n', '3\n'],
      ],
    ],
    [
      '(">>> a\\n"\n # note\n "1\\n" r">>> b")',
      [
        [1, 'a\n', '1\n'],
        [3, 'b\n', ''],
      ],
    ],
    ['"""\n\t>>> a\n        1\n\t"""', [[2, 'a\n', '1\n']]],
    ['""">>> a\n    1\n    """', [[1, 'a\n', '1\n']]],
  ])('%j', (source, expected) => {
    expect(read(source)).toEqual(expected);
  });

  test('it is kept in its place, without the code around it', () => {
    const [{ text }] = docstringsIn('def f():\n  """\n  >>> f()\n  """; return 42\n', 'lab.py');
    expect(text).toBe('\n  """\n  >>> f()\n  """\n');
  });

  test.each([
    ['a byte-order mark and CRLF', Buffer.from('\ufeff\r\n">>> \'ж\'"\r\n'), 'ж'],
    ['a coding line', Buffer.from('# -*- coding: cp1251 -*-\n">>> \'\xe6\'"', 'latin1'), 'ж'],
    ['Latin-1', Buffer.from('# coding=latin-1\r">>> \'\xe6\'"', 'latin1'), 'æ'],
  ])('a file with %s', (_, bytes, letter) => {
    const path = join(tempFolder({ 'lab.py': bytes }), 'lab.py');
    expect(read(readPython(path, 'lab.py'))).toEqual([[2, `'${letter}'\n`, '']]);
  });
});

test.each([
  ['\nx = """\n', 'line 2: cannot be read as Python: a string is never closed'],
  ["\nx = 'a\n'", 'line 2: cannot be read as Python: a string is never closed'],
  ['\nx = (1,\n', "line 2: cannot be read as Python: '(' is never closed"],
  ['\nx = (]', "line 2: cannot be read as Python: ']' closes no '['"],
  ['def f()\n  pass', 'line 2: cannot be read as Python: this line is not indented'],
  ['if x:\n    a\n  b', 'line 3: cannot be read as Python: this line is not indented'],
  ['"""\nC:\\users\n>>> 1\n"""', 'line 2: cannot be read as Python: truncated \\uXXXX escape'],
  ['"""\\\n\\\n>>>1\n"""', "line 3: a space must follow '>>>'"],
  ['"""\n>>> print(s)\n\\N{DASH}\n"""', 'line 2: docgrade does not know characters by name'],
  ['f"{'.repeat(5000), 'line 1: cannot be read as Python: f-strings are nested too deeply'],
])('refuses %#', (source, message) => {
  expect(() => examplesIn(source)).toThrow(`lab.py, ${message}`);
});

test('imports are read one name at a time', () => {
  const source =
    'import os.path, numpy as np\ndef f():\n  from .m import (a,\n b as c,); from . import n\nfrom x import *';
  expect(importsIn(source).map(({ name, source }) => [name, source])).toEqual([
    ['os', 'import os.path'],
    ['np', 'import numpy as np'],
    ['a', 'from m import a'],
    ['c', 'from m import b as c'],
    ['n', 'import n'],
    ['*', 'from x import *'],
  ]);
});

test('a handout has the docstrings and nothing that could be an answer', () => {
  const source = python(`"""Lab."""
import heapq, math
SECRET = 42  # the answer
LIMIT = 7

def _trick(x): return x

@memo(SECRET)
def area(w: int, h=2, key=lambda a, b=SECRET: a, *rest) -> int:
    """>>> area(LIMIT) < math.pi"""
    return w * h

class Tally(Base):
    count = SECRET
    def __init__(self): self.n = 0
    @property
    def n(self): DOC; return SECRET
    def undocumented(self): pass`);
  expect(withoutBodies(source, 'lab.py')).toBe(`"""Lab."""


import math


LIMIT = ...


def area(w: int, h=2, key=..., *rest) -> int:
    """>>> area(LIMIT) < math.pi"""


class Tally(Base):
    def __init__(self):
        ...

    @property
    def n(self):
        ">>> 1"
`);
});

describe('for any text', () => {
  const SEEDED = { seed: 13, numRuns: 500 };
  const PIECES =
    `def f class C async lambda if else try import from as del * @ = : ; , . ( ) [ ] { } # >>> ... ' " """ '''
    f" r' \\ \\N \\x \0 \f é \ud800`.split(/[ \n]+/);
  const junk = fc.array(fc.constantFrom(...PIECES, ' ', '  ', '\t', '\n', '\n  ', 'def f():', '">>> 1"'), {
    maxLength: 30,
  });

  test('the finder answers, or refuses with a line', () => {
    const check = (pieces) => {
      const source = pieces.join('');
      try {
        for (const { line } of examplesIn(source)) expect(source.split('\n')[line - 1]).toContain('>');
        withoutBodies(source, 'lab.py');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^lab\.py, line [1-9]/);
      }
    };
    fc.assert(fc.property(junk, check), { ...SEEDED, numRuns: 5000 });
  });

  const filler = fc.constantFrom('', '# """', 'x = f"{y["k"]}"', "x = '''\n>>> no\n'''", 'x = (\n1)', 'x = 1 + \\\n2');
  const opening = fc.constantFrom('"""', 'r"""', '"""\\\n', '"""a\\nb', 'u"""\n');

  test('each planted example is found on its line, and survives in the handout', () => {
    const check = (parts) => {
      const source = parts
        .map(([before, start, isMethod], n) => {
          const header = isMethod ? `class C${n}:\n\tdef m(self):\n\t\t` : `def f${n}():\n  `;
          return `${before}\n${header}${start}\n  >>> planted(${n})\n  ${n}\n"""\n`;
        })
        .join('');
      const lines = source.split('\n');
      const names = parts.map(([, , isMethod], n) => (isMethod ? `C${n}.m` : `f${n}`));
      expect(found(source)).toEqual(names.map((name, n) => `${name}:${lines.indexOf(`  >>> planted(${n})`) + 1}`));
      const essence = (text) => examplesIn(text).map(({ name, source, want }) => [name, source, want]);
      expect(essence(withoutBodies(source, 'lab.py'))).toEqual(essence(source));
    };
    fc.assert(fc.property(fc.array(fc.tuple(filler, opening, fc.boolean()), { maxLength: 5 }), check), SEEDED);
  });
});
