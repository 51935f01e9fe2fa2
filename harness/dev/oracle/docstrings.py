"""Prints as JSON, for each .py file of the standard library, the examples that doctest finds written in it."""

import ast
import contextlib
import doctest
import importlib
import inspect
import json
import pathlib
import sys
import sysconfig
import warnings

# Importing these starts programs, so they are only read.
NOT_IMPORTED = {"__main__", "antigravity", "idlelib", "test", "tests", "turtledemo"}
# These replace a docstring or its owner as they run, which no reading of the file could tell.
NOT_IMPORTED |= {"datetime", "pdb"}


def docstring_literals(node, name=""):
    """By the qualified name of its owner and its text, which Python 3.13 dedents."""
    owns = isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef))
    literal = node.body[0].value if owns and ast.get_docstring(node) else None
    if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__doc__":
        literal = node.value
    if owns and not isinstance(node, ast.Module):
        name = f"{name}.{node.name}".lstrip(".")
    if isinstance(literal, ast.Constant) and literal.value:
        yield (name, inspect.cleandoc(literal.value).strip()), literal
    for child in ast.iter_child_nodes(node):
        yield from docstring_literals(child, name)


def examples_of(name, tree):
    module = importlib.import_module(name)
    literals = dict(docstring_literals(tree))
    for test in doctest.DocTestFinder().find(module, name):
        qualified = test.name[len(name) + 1 :]
        literal = literals.get((qualified, inspect.cleandoc(test.docstring).strip()))
        if literal is None:
            continue
        # doctest counts the lines of the value, which an escape can set apart from those of the file.
        is_true = literal.value.count("\n") == literal.end_lineno - literal.lineno
        for example in test.examples:
            line = literal.lineno + example.lineno if is_true else None
            yield {"name": qualified, "line": line, "source": example.source, "want": example.want}


def files():
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        parts = [part for part in path.relative_to(root).with_suffix("").parts if part != "__init__"]
        if "site-packages" in parts:
            continue
        source = path.read_bytes()
        try:
            tree = ast.parse(source)
        except (SyntaxError, ValueError):
            continue
        examples = None if b">>>" in source else []
        if examples is None and NOT_IMPORTED.isdisjoint(parts):
            with contextlib.suppress(ImportError, ValueError):
                examples = list(examples_of(".".join(parts), tree))
        yield {"path": str(path), "examples": examples}


warnings.simplefilter("ignore")
with contextlib.redirect_stdout(sys.stderr):
    found = list(files())
json.dump(found, sys.stdout)
