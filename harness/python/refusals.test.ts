import { expect, test } from 'vitest';
import { Repl } from './repl.test-support.ts';

test.each([
  ['import random', "the module 'random'"],
  ['import numpy as np', "the module 'numpy'"],
  ['from collections import OrderedDict', 'collections.OrderedDict'],
  ['from collections import deque; 2 * deque()', 'multiplying a deque'],
  ['from math import *; gamma(5)', 'math.gamma'],
  ['import os; os.getcwd()', 'os.getcwd'],
  ['from os import *', 'from os import *'],
  ['input()', "the built-in 'input'"],
  ["'a'.encode()", 'the attribute str.encode'],
  ["hasattr(1, 'to_bytes')", 'the attribute int.to_bytes'],
  ['(1).__radd__(2)', 'the attribute int.__radd__'],
  ['(1).__add__(2.0)', 'int.__add__() with a value of type float'],
  ['int.__repr__(True)', 'these arguments of int.__repr__()'],
  ['[].__len__', 'showing list.__len__'],
  ["eval('1 +')", 'eval() of text other than one plain expression'],
  ["(lambda x: eval('x'))(1)", 'eval() of text that names a local variable'],
  ["list(map(eval, '1'))", 'this use of eval()'],
  ['x = y = 1000; y = 10 ** 3; x is y', "'is' between two equal values of type int"],
  ['int.__basicsize__', 'the attribute int.__basicsize__'],
  ['ValueError().code = 1', 'changing the attribute ValueError.code'],
  ["type('A', (), {})", 'making a class with type()'],
  ['list[int]', 'the generic type list[...]'],
  ['(-8) ** 0.5', 'complex numbers'],
  ["import math; math.copysign(1, float('-nan'))", 'the sign of nan'],
  ['chr(0xD800)', 'surrogate code points'],
  ["open('a', 'wb')", 'binary files'],
  ["open('a', 'w', encoding='utf-16')", "the encoding 'utf-16'"],
  ['x = 1000; x is 10 ** 3', "'is' between two equal values of type int"],
  ["float('nan') in [float('nan')]", 'telling one nan from another in a container'],
])('%s is refused by name', (source, construct) => {
  expect(() => new Repl().run(source)).toThrow(expect.objectContaining({ name: 'Unsupported', construct }));
});

test('a refusal has its line, and neither `except` nor `finally` gets in its way', () => {
  const repl = new Repl();
  const source = 'try:\n  reached = 1\n  dir()\nexcept:\n  reached = 2\nfinally:\n  reached = 3\n';
  expect(() => repl.run(source)).toThrow(expect.objectContaining({ construct: "the built-in 'dir'", line: 3 }));
  expect(repl.interpreter.globals.get('reached')).toBe(1n);
});

test('a name that we lack can be defined by the transcript', () => {
  expect(new Repl().run("input = 'text'; input").output).toEqual(["'text'\n"]);
});
