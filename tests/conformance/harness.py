"""Runs programs for the checks, and says when one fails."""

from __future__ import annotations

import subprocess
from pathlib import Path

SECONDS = 20


class Failure(Exception):
    pass


def require(holds: object, message: str) -> None:
    if not holds:
        raise Failure(message)


def run(command: list, data: bytes = b"") -> tuple[int, str, str]:
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=SECONDS)
    except subprocess.TimeoutExpired:
        raise Failure(f"{Path(command[0]).name} gave no answer in {SECONDS} s") from None
    return done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")
