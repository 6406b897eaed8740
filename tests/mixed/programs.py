"""The programs that check runs: Ordo, the compiler, the driver and the workbench."""

from __future__ import annotations

import os
import re
import resource
import shlex
import subprocess
from pathlib import Path
from typing import NamedTuple

C_FOLDER = Path(__file__).resolve().parent / "c"
CPU_SECONDS = 120  # only stops a program that hangs

# A sanitizer exits with 1 by default, which would be taken for a refusal.
for variable in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
    os.environ[variable] = f"{os.environ.get(variable, '')}:exitcode=99:quarantine_size_mb=16"

OK, SYNTAX_ERROR, RECOVERED, ACTION_FAILED, AMBIGUOUS, LIMIT, NO_MEMORY, READ_ERROR = range(8)
IN_MEMORY, PULLED, PUSHED, FROM_FILE = range(4)
COUNTED_MEMORY, SYSTEM_MEMORY, FIXED_MEMORY, LINGERING_MEMORY = range(4)
BACKENDS = ("code", "tables")

SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-DORDO_ASSERTIONS"]


class Build(NamedTuple):
    name: str
    runtime_flags: list[str]
    parser_flags: list[str]
    launcher: list[str]


SANITIZED = Build("sanitized", [*SANITIZE, "-Og", "-g1"], [*SANITIZE, "-O0"], [])
OPTIMISED = Build("optimised", ["-O2", "-gdwarf-4", "-g1"], ["-O2"],
                  ["valgrind", "--quiet", "--error-exitcode=99", "--exit-on-first-error=yes"])


class Failure(Exception):
    """`kind` tells one fault from another while an input is made smaller."""

    def __init__(self, kind: str, details: str = ""):
        super().__init__(f"{kind}\n{details}")
        self.kind = kind


def limit_time() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))


def run(*command, stdin: bytes = b"") -> subprocess.CompletedProcess:
    return subprocess.run(command, input=stdin, capture_output=True, preexec_fn=limit_time)


def compile_c(options, *arguments) -> None:
    done = run(*shlex.split(options.cc), "-std=c11", f"-I{options.prefix}/include", f"-I{C_FOLDER}", *arguments)
    if done.returncode:
        raise Failure("the C does not compile", done.stderr.decode(errors="replace")[:2000])


def build_driver(options, build: Build) -> None:
    """The runtime is one translation unit here, as that compiles fastest."""
    *others, last = sorted(options.prefix.glob("share/ordo/runtime/*.c"))
    runtime = [*(word for path in others for word in ("-include", path)), last]
    objects = []
    for source in (runtime, [C_FOLDER / "driver.c"], [C_FOLDER / "actions.c"], [C_FOLDER / "predicates.c"]):
        objects.append(options.folder / f"{build.name}-{len(objects)}.o")
        compile_c(options, *build.runtime_flags, "-c", *source, "-o", objects[-1])
    compile_c(options, *build.runtime_flags, "-rdynamic", *objects, "-ldl", "-o", options.folder / build.name)


class Server:
    """A program that answers in blocks (c/protocol.h). It is started again after it has died."""

    def __init__(self, log: Path, *command):
        self.log, self.command, self.process = log, command, None

    def send(self, *blocks: bytes) -> None:
        if not self.process:
            with self.log.open("wb") as log:
                self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                                stderr=log, preexec_fn=limit_time)
        try:
            self.process.stdin.write(b"".join(b"%d\n%s" % (len(block), block) for block in blocks))
            self.process.stdin.flush()
        except BrokenPipeError:
            pass  # `receive` says why

    def receive(self, count: int, doing: object) -> list[bytes]:
        blocks = []
        for _ in range(count):
            if not (line := self.process.stdout.readline()):
                self.close(doing)
            blocks.append(self.process.stdout.read(int(line)))
        return blocks

    def close(self, doing: object = "at its exit") -> None:
        process, self.process = self.process, None
        if not process:
            return
        process.communicate()
        if process.returncode:
            said = self.log.read_text(errors="replace")
            cause = re.search(r"does not hold: .*|Assertion .*|Sanitizer: [\w-]+|runtime error: \D*|== [A-Z]\D*", said)
            kind = f"{self.log.stem} died: {cause[0] if cause else process.returncode}"
            raise Failure(kind, f"{doing}\n{said[:3000]}")


class Error(NamedTuple):
    status: int
    offset: int
    position: bytes
    message: bytes


class Outcome(NamedTuple):
    way: dict
    trace: bytes
    printed: bytes
    seen: bytes

    @property
    def status(self) -> int:
        return self.trace[-2] - ord("0")

    @property
    def allocations(self) -> int:
        return int(self.seen.split()[-1])

    def errors(self, name: bytes = b"error") -> list[Error]:
        found = re.findall(rb"^%s (\d) (\d+) (\S+) (.*)" % name, self.trace, re.MULTILINE)
        return [Error(int(status), int(offset), *rest) for status, offset, *rest in found]


class Driver(Server):
    def __init__(self, options, build: Build, folder: Path):
        """Compiles the folder's parsers."""
        libraries = [folder / f"{backend}-{build.name}.so" for backend in BACKENDS]
        for backend, library in zip(BACKENDS, libraries):
            compile_c(options, *build.parser_flags, "-Wall", "-Wextra", "-pedantic", "-Werror", "-pipe", "-fPIC",
                      "-fvisibility=hidden", "-shared", "-nostdlib", folder / f"{backend}.c", "-o", library)
        super().__init__(folder / f"{build.name}.log", *build.launcher, options.folder / build.name, *libraries)

    def parse(self, text: bytes, ways: list[dict]) -> list[Outcome]:
        lines = "".join(" ".join(f"{name}={int(value)}" for name, value in way.items()) + "\n" for way in ways)
        self.send(text, lines.encode())
        return [Outcome(way, *self.receive(3, way)) for way in ways]
