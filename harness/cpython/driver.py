"""Runs the examples of one student's transcripts, and says what each printed or raised. It judges nothing.

Requests and answers are lines of JSON. The first process only lays out a folder and forks for each transcript, so no
student code runs in it. Where there is no fork, it runs one transcript itself.
"""

from __future__ import annotations
import __future__

import ast
import builtins
import errno
import io
import itertools
import json
import linecache
import os
import signal
import site
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import CodeType, FrameType, ModuleType, SimpleNamespace

# Importing typing would slow every start.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn, TextIO

    Json = dict[str, Any]

EXAMPLE = "<example "
MOST_FILES = 10_000
MOST_OPEN_FILES = 256
MOST_PROCESSES = 64
MOST_FRAMES = 100
STDERR_CHARACTERS = 4000
# Libraries may take this much beyond the memory limit.
LIBRARY_BYTES = 4 << 30
# Any other exception that passed through this file alone is a fault of ours.
LOADING_ERRORS = (ImportError, SyntaxError, ValueError, MemoryError, RecursionError)
FILE_EVENTS = {"open", "os.link", "os.mkdir", "os.remove", "os.rename", "os.symlink", "os.truncate"}

requests = os.fdopen(os.dup(0), "rb")
answers = os.fdopen(os.dup(1), "wb")
past_seconds = itertools.count(10**9)
# Bound now, since a solution can replace what a module holds.
encode, decode, leave = json.JSONEncoder().encode, json.JSONDecoder().decode, os._exit


def send(answer: Json) -> None:
    answers.write(encode(answer).encode() + b"\n")
    answers.flush()


def receive() -> Json:
    request: Json = decode(requests.readline().decode() or "{}")
    return request


class Limits:
    """Processor time, memory, files and processes, as far as this system can limit them."""

    def __init__(self, request: Json, stop: Callable[[str, FrameType | None], NoReturn]) -> None:
        self.memory = self.used_memory() + request["memoryBytes"]
        self.ceiling = self.memory + LIBRARY_BYTES
        self.seconds = 0.0
        self.lower("CORE", 0)
        self.lower("NOFILE", MOST_OPEN_FILES)
        self.lower("FSIZE", request["fileBytes"])
        self.lower("AS", self.ceiling)
        if request["isolated"]:
            self.lower("NPROC", MOST_PROCESSES)
        if sys.platform != "win32":
            signal.signal(signal.SIGPROF, lambda _, frame: stop("seconds", frame))
            signal.signal(signal.SIGXFSZ, lambda _, frame: stop("filesKb", frame))

    def lower(self, name: str, value: int, for_good: bool = True) -> None:
        if sys.platform == "win32" or (name == "AS" and sys.platform != "linux"):
            return
        limit = getattr(resource, f"RLIMIT_{name}")
        hard = resource.getrlimit(limit)[1]
        soft = value if hard == resource.RLIM_INFINITY else min(value, hard)
        resource.setrlimit(limit, (soft, soft if for_good else hard))

    def start(self, seconds: float) -> None:
        self.seconds = seconds
        # A signal handler waits for a slow built-in to return, so the kernel's own limit follows it.
        self.lower("CPU", int(time.process_time() + seconds) + 2, for_good=False)
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, seconds)
        self.lower("AS", self.memory, for_good=False)

    def lift(self) -> float:
        """Gives the seconds that were left."""
        self.lower("AS", self.ceiling, for_good=False)
        self.lower("CPU", int(time.process_time()) + 600, for_good=False)
        self.seconds = 0
        return 1 if sys.platform == "win32" else max(signal.setitimer(signal.ITIMER_PROF, 0)[0], 0.001)

    @contextmanager
    def free_of_charge(self) -> Iterator[None]:
        seconds, before = self.lift(), self.used_memory()
        try:
            yield
        finally:
            self.memory += self.used_memory() - before
            self.start(seconds)

    @staticmethod
    def used_memory() -> int:
        if sys.platform != "linux":
            return 0
        with open("/proc/self/statm", "rb") as sizes:
            return int(sizes.read().split()[0]) * resource.getpagesize()


class CallRecorder:
    """Notes which callers exist, and which of their required callees ran during them."""

    def __init__(self, rules: list[Json], modules: list[ModuleType], calls: dict[str, list[str]]) -> None:
        self.pending = [(rule["caller"], rule["callee"]) for rule in rules]
        self.codes = {name: self.code_of(name, modules) for pair in self.pending for name in pair}
        # Python reports no call of a built-in class, such as map, or of a cache with the answer: naming one will do.
        self.unreported = {
            name
            for name, code in self.codes.items()
            if any(hasattr(vars(module).get(name), "cache_info") for module in modules)
            or (not code and isinstance(vars(builtins).get(name), type))
        }
        self.calls = calls
        calls.update({caller: [] for caller, _ in self.pending if self.codes[caller] and caller not in calls})

    @staticmethod
    def code_of(name: str, modules: list[ModuleType]) -> CodeType | None:
        """That of the export of this name, inside its decorators. Without one, any function of the name will do."""
        for module in modules:
            value: Any = module
            for part in name.split("."):
                value = getattr(value, part, None)
            value = vars(value).get("__init__") if isinstance(value, type) else value
            for inner in ("fget", "func", *["__wrapped__"] * 8):
                value = getattr(value, inner, value)
            for cell in getattr(value, "__closure__", None) or ():
                with suppress(ValueError, AttributeError):
                    value = cell.cell_contents if cell.cell_contents.__code__.co_name == name else value
            if isinstance(code := getattr(value, "__code__", None), CodeType):
                return code
        return None

    def runs(self, name: str, frame: FrameType) -> bool:
        code = self.codes[name]
        return frame.f_code is code if code else frame.f_code.co_name == name

    def profile(self, frame: FrameType, event: str, function: Any) -> None:
        if event not in ("call", "c_call"):
            return
        for caller, callee in self.pending[:]:
            if event == "call" and self.runs(caller, frame):
                self.calls.setdefault(caller, [])
            start: FrameType | None = frame
            if event == "c_call":
                ran = not self.codes[callee] and function.__name__ == callee.rpartition(".")[2]
            elif callee in self.unreported and callee in frame.f_code.co_names:
                ran = True
            else:
                ran, start = self.runs(callee, frame), frame.f_back
            if ran and any(self.runs(caller, outer) for outer, _ in stack_from(start)):
                self.calls.setdefault(caller, []).append(callee)
                self.pending.remove((caller, callee))
        if not self.pending:
            sys.setprofile(None)


class Stream(io.StringIO):
    def __init__(self, write: Callable[[str], None]) -> None:
        super().__init__()
        self.take = write

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"string argument expected, got '{type(text).__name__}'")
        self.take(str.__str__(text))
        return len(text)

    def reconfigure(self, **_: object) -> None:
        """A script may set its output's encoding when it is imported."""


class ShowValues(ast.NodeTransformer):
    """Shows the value of each expression statement as the prompt does, but not through sys.displayhook."""

    def visit(self, node: ast.AST) -> ast.AST:
        if isinstance(node, ast.Expr):
            call = ast.Call(ast.copy_location(ast.Name("__show__", ast.Load()), node), [node.value], [])
            node.value = ast.copy_location(call, node)
        elif not isinstance(node, (ast.expr, ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)):
            self.generic_visit(node)
        return node


class Transcript:
    """The names, the output and the guards of one transcript."""

    def __init__(self, request: Json) -> None:
        self.request = request
        self.folder = os.getcwd()
        self.student_files = {os.path.join(self.folder, *path.split("/")): path for path in request["studentFiles"]}
        self.student_modules = {path.split("/")[0].removesuffix(".py") for path in request["studentFiles"]}
        self.unread_refs = {os.path.join(self.folder, *path.split("/")): path for path in request["refs"]}
        self.made: set[str] = set()
        self.tried: list[str] = []
        self.loaded: dict[str, ModuleType] = {}
        self.importing = self.started = False
        self.examples = self.printed = 0
        self.answer: Json = {}
        self.rules: list[Json] = []
        self.limits = Limits(request, self.stop)
        self.real_import = builtins.__import__
        builtins.__import__ = self.import_module
        sys.stdout, sys.stderr = Stream(self.write), Stream(self.write_error)
        self.clean_builtins, self.source = vars(builtins).copy(), ""
        self.stdout: TextIO = sys.stdout
        self.own = {"__import__": self.import_for_transcript, "__show__": self.show}
        self.builtins: dict[str, Any] = {**vars(builtins), **self.own}
        self.names: dict[str, Any] = {"__name__": "__main__", "__builtins__": self.builtins}
        for name in [*request["solutions"], *self.student_modules]:
            sys.modules.pop(name, None)
        sys.path.insert(0, self.folder)
        sys.addaudithook(self.guard_files)

    def run(self, request: Json) -> None:
        source, process = request["source"], os.getpid()
        self.answer, self.printed, self.rules = {"output": [], "stderr": "", "calls": {}}, 0, request["rules"]
        for failed in request["unbind"]:
            self.unbind(failed)
        try:
            self.limits.start(self.request["seconds"])
            try:
                if not self.started:
                    self.prepare()
                self.execute(source)
            finally:
                sys.setprofile(None)
                self.limits.lift()
                self.restore(source)
        except BaseException as error:
            files = {frame.f_code.co_filename for frame, _ in traceback.walk_tb(error.__traceback__)}
            if files == {send.__code__.co_filename} and not isinstance(error, LOADING_ERRORS):
                raise
            self.describe(error)
        if os.getpid() != process:
            leave(0)
        self.report()

    def prepare(self) -> None:
        """Gives the first example the names that a docstring, or --module, starts with."""
        documented = self.request.get("documented")
        own = self.without_builtins(vars(self.import_for_transcript(documented))) if documented else {}
        self.names.update(own, __builtins__=self.builtins)
        for source in self.request["prelude"]:
            exec(compile(source, f"{EXAMPLE}0>", "exec", dont_inherit=True), self.names)
        self.names.update({name: own[name] for name in self.request["mayShadow"] if name in own})
        self.started = True

    def execute(self, source: str) -> None:
        self.examples, self.source = self.examples + 1, source
        name = f"{EXAMPLE}{self.examples}>"
        linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)
        flags = __future__.annotations.compiler_flag if self.names.get("annotations") is __future__.annotations else 0
        tree: Any = compile(source, name, "single", ast.PyCF_ONLY_AST, dont_inherit=True)
        ShowValues().visit(tree)
        code = compile(ast.Module(tree.body, []), name, "exec", flags, dont_inherit=True)
        self.record_calls()
        exec(code, self.names)

    def record_calls(self) -> None:
        if self.rules and self.loaded:
            sys.setprofile(CallRecorder(self.rules, list(self.loaded.values()), self.answer["calls"]).profile)

    def restore(self, source: str) -> None:
        """Undoes the replacing of a built-in or of sys.stdout, unless the example itself may have done it."""
        if "builtins" in source:
            self.clean_builtins = vars(builtins).copy()
            self.builtins.update({**vars(builtins), **self.own})
        builtins.__dict__.update(self.clean_builtins)
        if "stdout" in source:
            self.stdout = sys.stdout
        sys.stdout = self.stdout

    def unbind(self, source: str) -> None:
        """Forgets the names that a failed example was to assign from a call."""
        with suppress(SyntaxError, ValueError):
            nodes: list[ast.AST] = [ast.parse(source)]
            for node in nodes:
                if isinstance(node, (ast.Assign, ast.AugAssign, ast.AnnAssign, ast.NamedExpr)):
                    parts = list(ast.walk(node))
                    if any(isinstance(part, ast.Call) for part in parts):
                        for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                            for part in ast.walk(target):
                                if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                                    self.names.pop(part.id, None)
                if not isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)):
                    nodes.extend(ast.iter_child_nodes(node))

    def import_module(self, name: str, *args: Any, **keywords: Any) -> Any:
        """Loading a library is charged to no limit."""
        if not self.limits.seconds or name in sys.modules or name.partition(".")[0] in {"", *self.student_modules}:
            return self.real_import(name, *args, **keywords)
        with self.limits.free_of_charge():
            return self.real_import(name, *args, **keywords)

    def import_for_transcript(
        self, name: str, globals: Any = None, locals: Any = None, wanted: Any = (), level: int = 0
    ) -> Any:
        top = name.partition(".")[0]
        if top not in self.request["solutions"] and top not in self.student_modules:
            return self.import_module(name, globals, locals, wanted, level)
        self.tried.append(top)
        self.importing = True
        sys.setprofile(None)
        try:
            module = self.loaded[top] = self.real_import(name, globals, locals, wanted, level)
        finally:
            self.importing = False
            self.restore("")
        self.record_calls()
        if wanted != ("*",):
            return module
        public = getattr(module, "__all__", [key for key in vars(module) if not key.startswith("_")])
        return SimpleNamespace(**self.without_builtins({key: getattr(module, key) for key in public}))

    def without_builtins(self, names: dict[str, Any]) -> dict[str, Any]:
        """A solution may replace only the built-ins that it is asked to write, and must replace those."""
        for name in self.request["mayShadow"]:
            self.builtins.pop(name, None)
        return {key: value for key, value in names.items() if key.startswith("__") or key not in self.builtins}

    def show(self, value: object) -> None:
        if value is not None:
            text = repr(value)
            # Past a sys.stdout that the solution replaced in this very example.
            (sys.stdout if "stdout" in self.source else self.stdout).write(f"{text}\n")
            self.builtins["_"] = value

    def writer(self) -> str:
        """Whose code is running: the innermost frame of the transcript's or the student's says."""
        for frame, _ in stack_from(sys._getframe()):
            if frame.f_code.co_filename.startswith(EXAMPLE):
                return "transcript"
            if frame.f_code.co_filename in self.student_files:
                break
        return "import" if self.importing else "solution"

    def write(self, text: str) -> None:
        output, writer = self.answer["output"], self.writer()
        self.printed += len(text)
        if self.printed > self.request["outputBytes"]:
            self.stop("outputKb", sys._getframe())
        if not output or output[-1][0] != writer:
            output.append([writer, []])
        output[-1][1].append(text)

    def write_error(self, text: str) -> None:
        if len(self.answer["stderr"]) <= STDERR_CHARACTERS:
            self.answer["stderr"] += text[: STDERR_CHARACTERS + 1]

    def guard_files(self, event: str, args: tuple[Any, ...]) -> None:
        """Keeps .ref files from the solution, and counts new files, which take no room in the folder's limit."""
        if event not in FILE_EVENTS:
            return
        for given in args[: 1 if event == "open" else 2]:
            if not isinstance(given, (str, bytes, os.PathLike)):
                continue
            path = os.path.abspath(os.fsdecode(given))
            if path.lower().endswith(".ref"):
                if self.writer() != "transcript":
                    raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), given)
                if path in self.unread_refs:
                    # Until the transcript opens one, it holds only zeros: it is expected output.
                    send({"kind": "ref", "path": self.unread_refs.pop(path)})
                    write_file(path, receive()["content"])
            if event != "open" or args[2] & os.O_CREAT:
                self.made.add(path)
                if len(self.made) > MOST_FILES:
                    self.stop("filesKb", sys._getframe())

    def describe(self, error: BaseException) -> None:
        frames = self.student_frames(reversed(list(traceback.walk_tb(error.__traceback__))))
        lines = traceback.format_exception_only(type(error), error)
        if isinstance(error, SyntaxError):
            # As doctest does, leave out the lines that quote the source.
            lines = [line for line in lines if not line.startswith(" ")]
            if error.filename in self.student_files:
                frames.insert(0, {"file": self.student_files[error.filename], "line": error.lineno or 1})
        self.answer.update(exception="".join(lines), frames=frames)
        if isinstance(error, MemoryError) and not error.args:
            self.answer["limit"] = "memoryMb"
        elif isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EFBIG):
            self.answer["limit"] = "filesKb"
        elif isinstance(error, ModuleNotFoundError) and error.name in self.request["libraries"]:
            self.answer["lacks"] = error.name

    def student_frames(self, stack: Iterator[tuple[FrameType, int]]) -> list[Json]:
        frames = [
            {"file": self.student_files[frame.f_code.co_filename], "line": line or 1, "function": frame.f_code.co_name}
            for frame, line in stack
            if frame.f_code.co_filename in self.student_files
        ]
        return frames[:MOST_FRAMES]

    def stop(self, limit: str, frame: FrameType | None) -> NoReturn:
        """Ends the process, so that no except clause can go on."""
        try:
            sys.setprofile(None)
            self.limits.lift()
            self.restore("")
            self.answer.update(limit=limit, frames=self.student_frames(stack_from(frame)))
            self.report()
        finally:
            leave(0)

    def report(self) -> None:
        output = [[writer, "".join(texts)] for writer, texts in self.answer["output"]]
        send({**self.answer, "kind": "ran", "output": output, "tried": self.tried, "loaded": list(self.loaded)})


def stack_from(frame: FrameType | None) -> Iterator[tuple[FrameType, int]]:
    while frame:
        yield frame, frame.f_lineno
        frame = frame.f_back


def write_file(path: str, content: str | int) -> None:
    """The content is bytes as Latin-1, or a number of zeros."""
    os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
    with open(path, "wb") as file:
        if isinstance(content, int):
            file.truncate(content)
        else:
            file.write(content.encode("latin-1"))
    # filecmp takes two files of the same size and time for equal, without reading them.
    moment = next(past_seconds)
    os.utime(path, (moment, moment))


def empty(folder: str) -> None:
    for entry in list(os.scandir(folder)):
        if entry.is_dir(follow_symlinks=False):
            os.chmod(entry.path, 0o700)
            empty(entry.path)
            os.rmdir(entry.path)
        else:
            os.unlink(entry.path)


class SitePackages:
    """Sets up the installed packages when one is first looked for, since that can cost more than a transcript."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        sys.meta_path.remove(self)
        site.main()
        return next(filter(None, (finder.find_spec(name, path, target) for finder in sys.meta_path)), None)


def run_transcript(request: Json) -> NoReturn:
    try:
        # A file of the student's must not stand in for a library that the transcript checks with.
        for name in request["libraries"]:
            if f"{name}.py" in request["studentFiles"] and __import__("importlib.util").util.find_spec(name):
                request["studentFiles"].remove(f"{name}.py")
                os.unlink(f"{name}.py")
        transcript = Transcript(request)
        send({"kind": "opened"})
        while example := receive():
            transcript.run(example)
    except MemoryError:
        send({"kind": "ran", "limit": "memoryMb"})
    except Exception:
        send({"kind": "fault", "traceback": traceback.format_exc()})
    finally:
        leave(0)


def serve(scratch: list[str], user: int) -> None:
    """Everything in the scratch folders is removed between transcripts. The first holds their working folder."""
    if sys.platform != "win32" and user:
        os.setgid(user)
        os.setuid(user)
        os.listdir(os.path.dirname(os.__file__))
    nowhere = os.open(os.devnull, os.O_RDWR)
    for standard in (0, 1, 2):
        os.dup2(nowhere, standard)
    del sys.path[0], sys.argv[1:]
    if sys.flags.no_site:
        sys.meta_path.append(SitePackages())
        site.setquit()
        site.sethelper()
    work = os.path.join(scratch[0], "work")
    while request := receive():
        for folder in scratch:
            empty(folder)
        os.mkdir(work)
        os.chdir(work)
        for path, content in request.pop("files").items():
            write_file(path, content)
        for name in request["preload"]:
            with suppress(Exception):
                __import__(name)
        if sys.platform == "win32" or not (child := os.fork()):
            run_transcript(request)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        # The id shows a namespace of its own, in which this reaches only what the transcript left running.
        if request["isolated"] and os.getpid() <= 2:
            with suppress(ProcessLookupError):
                os.kill(-1, signal.SIGKILL)
        send({"kind": "ended", "status": status})


if sys.platform != "win32":
    import resource

serve(sys.argv[2:], int(sys.argv[1]))
