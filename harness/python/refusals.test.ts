import { expect, test } from 'vitest';
import { plainText } from '../support/index.ts';
import { Repl } from './repl.test-support.ts';

test.each([
  ['import random', "the module 'random'"],
  ['import numpy as np', "the module 'numpy'"],
  ['from collections import OrderedDict', 'collections.OrderedDict'],
  ['from collections import deque; 2 * deque()', 'multiplying a deque'],
  ['from math import *; gamma(5)', 'math.gamma'],
  ['import os; os.getcwd()', 'os.getcwd'],
  ['from os import *', 'from os import *'],
  ['from datetime import timezone', 'datetime.timezone'],
  ['from datetime import *; datetime.now().astimezone()', 'the attribute datetime.astimezone'],
  ["from datetime import *; datetime.strptime('+0100', '%z')", 'time zones'],
  ["from datetime import *; datetime.fromisoformat('2024-01-01T00:00Z')", 'time zones'],
  ["from datetime import *; date.max.strftime('%s')", 'the code %s of strftime()'],
  ["f'{'#' = }'", "'#' before the '=' of an f-string's field"],
  ['type Pair = tuple', "the 'type' statement"],
  ['def first[T](items): pass', 'type parameters'],
  ['from math import fma', 'math.fma'],
  ['id(1000) == id(10 ** 3)', 'id() of two equal values of type int'],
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

// The first value is what a wrong solution returned. Each answer is CPython's, or starts as CPython's does.
test.each([
  ['-4', 'round(x ** 0.5, 2)', "TypeError: type complex doesn't define __round__ method"],
  ['-4', 'x ** 0.5', '(1.2246467991473532e-16+2j)'],
  ['-4', "f'{pow(x, 1 / 2):.1f}'", "'0.0+2.0j'"],
  ['-4', 'abs(x ** 0.5 - 2) < 1e-9, 2 * x ** 0.5 / 2 == 2, abs(x ** 0.5)', '(False, False, 2.0)'],
  ['-4', 'x ** 0.5 < 3', "TypeError: '<' not supported between instances of 'complex' and 'int'"],
  ["'<Point object>'", 'eval(x)', 'SyntaxError: invalid syntax'],
  ['None', 'eval(x)', 'TypeError: eval() arg 1 must be a string, bytes or code object'],
  ['None', 'id(x) == id([]), id(x) == id(None), x.__str__()', "(False, True, 'None')"],
  ["'text'", 'id(x) == id([])', 'False'],
  ['None', 'x.__len__()', "AttributeError: 'NoneType' object has no attribute '__len__'"],
  ['[]', 'x.__next__()', "AttributeError: 'list' object has no attribute '__next__'"],
  ['{}', 'x.__dict__', "AttributeError: 'dict' object has no attribute '__dict__'"],
  ['5', "x.__eq__('5')", 'NotImplemented'],
  ['[1e999 * 0, 1e999 * 0]', 'len(set(x))', '2'],
  ['1e999 * 0', 'abs(math.copysign(1, x))', '1.0'],
  ['55296', 'chr(x)', "'\\ud800'"],
  ['99', 'open(x)', 'OSError: [Errno 9] Bad file descriptor'],
  ["'a' + chr(0)", 'open(x)', 'ValueError: embedded null byte'],
  ["'é'", "open('a', 'w', encoding='ascii').write(x)", 'Unicode'],
  ['2.5', "Counter('aabc').most_common(x)", 'TypeError'],
  ["{'a': 2}", "c = Counter('a'); c += x; c", "Counter({'a': 3})"],
  ['[]', "c = Counter('a'); c += x", "AttributeError: 'list' object has no attribute 'items'"],
  ["'2024-01-01T00:00:00.000Z'", 'datetime.fromisoformat(x) == datetime(2024, 1, 1)', 'False'],
  ["'2024-01-01T00:00:00.000Z'", "str(datetime.fromisoformat(x).date()) == '2024-01-02'", 'False'],
  ["'2024-01-01T00:00:00.000Z'", 'datetime.fromisoformat(x) - datetime.min', 'TypeError'],
  ["'2024-01-01T00:00:00.000Z'", 'print(datetime.fromisoformat(x))', '2024-01-01 00:00:00+00:00'],
])('the wrong value %s leads %s to an answer, not to a refusal', (value, source, answer) => {
  const repl = new Repl({}, { mentions: (sign) => sign.test(source) });
  repl.run(`import math; from collections import Counter; from datetime import datetime; x = ${value}`);
  const { exception, output } = repl.run(source);
  expect(plainText(exception ?? output).slice(0, answer.length)).toBe(answer);
});
