"""Evaluates candidates by running the `tightframe` command."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
import warnings
from typing import Any, Iterable, Sequence, Union

from ._candidate import CandidateLike, one, to_json
from ._errors import RejectedError, ServiceError, TightframeWarning
from ._records import Rejection, Result

Command = Union[str, "os.PathLike[str]", Sequence[str]]


def evaluate(candidate: CandidateLike | None = None, /, *, command: Command | None = None, **fields: Any) -> Result:
    """Evaluates one candidate, given whole or as the keywords of `Candidate`.

    Raises `RejectedError` if it cannot be evaluated, and passes its warnings on as `TightframeWarning`. Each call
    starts a JVM, so use `evaluate_many` in place of a loop.
    """
    (answer,) = evaluate_many([one(candidate, fields)], command=command)
    if isinstance(answer, Rejection):
        raise RejectedError(answer.errors)
    for warning in answer.warnings:
        warnings.warn(str(warning), TightframeWarning, stacklevel=2)
    return answer


def evaluate_many(candidates: Iterable[CandidateLike], *, command: Command | None = None) -> list[Result | Rejection]:
    """One answer for each candidate, in their order. A rejected one does not stop the others.

    `command` is the path of `tightframe`, or its words. The default is TIGHTFRAME_COMMAND, and then the PATH.
    """
    words = [*_find(command), "evaluate", "--format", "jsonl", "-"]
    answers: list[Rejection | None] = []
    with tempfile.TemporaryFile() as lines:
        for index, candidate in enumerate(candidates):
            try:
                lines.write(to_json(candidate).encode() + b"\n")
                answers.append(None)
            except RejectedError as error:
                answers.append(_rejection(candidate, index, error))
        lines.seek(0)
        evaluated = iter(_run(words, lines, answers.count(None)))
    return [next(evaluated) if answer is None else answer for answer in answers]


def _rejection(candidate: Any, index: int, error: RejectedError) -> Rejection:
    name = candidate.get("id") if hasattr(candidate, "get") else candidate.id
    errors = [notice._asdict() for notice in error.errors]
    return Rejection({"id": name or f"candidate {index}", "status": "rejected", "errors": errors})


def _run(words: list[str], lines: Any, expected: int) -> list[Result | Rejection]:
    if expected == 0:
        return []
    try:
        done = subprocess.run(words, stdin=lines, capture_output=True, check=False)
    except OSError as error:
        raise ServiceError(f"Cannot run {words[0]}: {error}") from None
    printed = done.stdout.splitlines()
    if done.returncode not in (0, 1) or len(printed) != expected or not all(line[:1] == b"{" for line in printed):
        said = done.stderr.decode(errors="replace").strip()
        raise ServiceError(f"{words[0]} ended with code {done.returncode} and {len(printed)} lines of output. {said}")
    return [Result(form) if form["status"] == "ok" else Rejection(form) for form in map(json.loads, printed)]


def _find(command: Command | None) -> list[str]:
    if command is not None and not isinstance(command, (str, os.PathLike)):
        return list(command)
    name = os.fspath(command) if command is not None else os.environ.get("TIGHTFRAME_COMMAND") or "tightframe"
    found = shutil.which(os.path.expanduser(name))
    if found is None:
        raise ServiceError(
            f"There is no command {name!r}. Put the `tightframe` launcher on the PATH, or give its path in"
            " TIGHTFRAME_COMMAND or as command=."
        )
    return [found]
