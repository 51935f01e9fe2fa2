"""Reads cases as JSON, runs their examples as doctest does, and writes what each case printed."""
import builtins
import contextlib
import io
import json
import sys
import traceback
import warnings


def answer(sources):
    variables = {}
    vars(builtins).pop("_", None)
    with contextlib.redirect_stdout(io.StringIO()) as output:
        for source in sources:
            try:
                exec(compile(source, "<case>", "single"), variables)
            except Exception as error:
                print(traceback.format_exception_only(error)[-1], end="")
    return output.getvalue()


warnings.simplefilter("ignore")
json.dump([answer(sources) for sources in json.load(sys.stdin)], sys.stdout)
