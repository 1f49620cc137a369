"""What a user would run in place of Tightframe, on one core: `peers.py numpy|cvxopt|csdp FILE.jsonl COUNT`.

It prints one JSON object: the seconds for each candidate, and the answers, which the driver compares with Tightframe's.
Reading the file is not timed, and neither is building a solver's input or starting CSDP's process.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
T = TypeVar("T")


def load(path: str, count: int) -> tuple[Array, Array, Array]:
    rows = [json.loads(line) for line in Path(path).read_text().splitlines()[:count]]

    def stack(field: str) -> Array:
        return np.array([[np.array(o["re"]) + 1j * np.array(o["im"]) for o in row[field]] for row in rows])

    return np.array([row["priors"] for row in rows]), stack("states"), stack("povm")


def timed(work: Callable[[], T]) -> tuple[float, T]:
    start = time.perf_counter()
    answer = work()
    return time.perf_counter() - start, answer


def dagger(a: Array) -> Array:
    return a.conj().swapaxes(-1, -2)


def entropy(p: Array) -> Array:
    bits: Array = -(p * np.log2(np.maximum(p, 1e-300))).sum(-1)
    return bits


def closed_forms(priors: Array, states: Array, povm: Array) -> dict[str, Array]:
    """Every candidate of the file at once, with the checks that a careful user would make."""
    count, m, n, _ = states.shape
    state_spectra, povm_spectra = np.linalg.eigvalsh(states), np.linalg.eigvalsh(povm)
    if min(state_spectra.min(), povm_spectra.min()) < -1e-9 or abs(povm.sum(1) - np.eye(n)).max() > 1e-9:
        raise ValueError("an invalid candidate")
    joint = priors[:, :, None] * (states.reshape(count, m, -1) @ dagger(povm.reshape(count, m, -1))).real
    hit, seen = np.einsum("bii->bi", joint), joint.sum(1)
    weighted = priors[:, :, None, None] * states
    values, vectors = np.linalg.eigh(weighted.sum(1))
    root = ((vectors / np.sqrt(values)[:, None, :]) @ dagger(vectors))[:, None]
    pretty_good = root @ weighted @ root
    return {
        "pd": hit.sum(1),
        "pdCeiling": np.sort(priors)[:, -n:].sum(1),
        "pdBestStates": (priors * povm_spectra[..., -1]).sum(1),
        "worstPosterior": (hit / seen).min(1),
        "posteriorBound": np.linalg.eigvalsh(pretty_good)[..., -1].min(1),
        "pdPrettyGood": (pretty_good * weighted.conj()).real.sum((1, 2, 3)),
        "mutualInformation": entropy(priors) + entropy(seen) - entropy(joint.reshape(count, -1)),
        "holevoBound": entropy(values) - (priors * entropy(state_spectra)).sum(1),
    }


def embed(a: Array) -> Array:
    """The real symmetric matrix that stands for a Hermitian one; it has twice the trace."""
    return np.block([[a.real, -a.imag], [a.imag, a.real]])


def hermitian_basis(n: int) -> Iterator[Array]:
    for row in range(n):
        for column in range(row, n):
            for entry in [1 + 0j] if row == column else [1 + 0j, 1j]:
                unit = np.zeros((n, n), complex)
                unit[row, column], unit[column, row] = entry, entry.conjugate()
                yield embed(unit)


def by_cvxopt(priors: Array, states: Array) -> tuple[float, float]:
    """The least Tr Y with Y >= p rho for every state."""
    from cvxopt import matrix, solvers

    basis = list(hermitian_basis(len(states[0])))
    cost = matrix([np.trace(b) / 2 for b in basis])
    constraint = matrix(np.column_stack([-b.ravel() for b in basis]))
    bounds = [matrix(-embed(p * state)) for p, state in zip(priors, states)]
    options = {"show_progress": False, "abstol": 1e-8, "reltol": 1e-8}

    def solve() -> float:
        return float(solvers.sdp(cost, Gs=[constraint] * len(bounds), hs=bounds, options=options)["primal objective"])

    return timed(solve)


def by_csdp(priors: Array, states: Array) -> tuple[float, float]:
    """The same programme through CSDP's file format; the best of three runs."""
    basis = list(hermitian_basis(len(states[0])))
    lines = [str(len(basis)), str(len(states)), f"{len(basis[0])} " * len(states)]
    lines.append(" ".join(str(np.trace(b) / 2) for b in basis))
    for block, (p, state) in enumerate(zip(priors, states), 1):
        for k, f in enumerate([embed(p * state), *basis]):
            lines += [f"{k} {block} {a + 1} {b + 1} {f[a, b]:.17g}" for a, b in zip(*np.nonzero(np.triu(f)))]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "p.dat-s").write_text("\n".join(lines) + "\n")
        command = ["csdp", "p.dat-s"]
        seconds, log = min(timed(lambda: subprocess.check_output(command, cwd=folder, text=True)) for _ in range(3))
    return seconds, float(re.findall(r"Dual objective value: (\S+)", log)[-1])


def main(peer: str, path: str, count: str) -> None:
    priors, states, povm = load(path, int(count))
    if peer == "numpy":
        runs = [timed(lambda: closed_forms(priors, states, povm)) for _ in range(5)]
        seconds = min(run[0] for run in runs) / len(priors)
        answers = {name: figures.tolist() for name, figures in runs[0][1].items()}
    else:
        solved = list(map(by_cvxopt if peer == "cvxopt" else by_csdp, priors, states))
        seconds = statistics.median(run[0] for run in solved)
        if peer == "csdp":
            seconds -= min(by_csdp(np.ones(1), np.ones((1, 1, 1), complex))[0] for _ in range(5))
        answers = {"minError": [run[1] for run in solved]}
    print(json.dumps({"seconds": seconds, "answers": answers}))


if __name__ == "__main__":
    main(*sys.argv[1:])
