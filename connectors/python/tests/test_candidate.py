"""What users hold becomes the right JSON. These tests need no command."""

from __future__ import annotations

import importlib
import importlib.util
import json
import unittest
from datetime import datetime, timedelta, timezone
from typing import Any

import numpy as np

from tightframe import Candidate, RejectedError

KET = np.array([0.6, 0.8j])
MATRIX = np.array([[1, 2 + 3j], [4j, 5]])


def sent(field: str, value: Any) -> Any:
    form = json.loads(Candidate(**{field: value}).to_json())[field]
    return [(np.array(array["re"]) + 1j * np.array(array["im"])).tolist() for array in form]


def like(name: str, **attributes: Any) -> Any:
    """An object with the class name and the attributes of one of Qiskit's."""
    return type(name, (), attributes)()


class CandidateTest(unittest.TestCase):
    def test_nothing_is_transposed_or_conjugated(self) -> None:
        for matrix in (MATRIX, np.asfortranarray(MATRIX), MATRIX.tolist(), {"re": MATRIX.real, "im": MATRIX.imag}):
            self.assertEqual(sent("povm", [matrix]), [MATRIX.tolist()])
        self.assertEqual(sent("states", np.array([MATRIX, 2 * MATRIX])), [MATRIX.tolist(), (2 * MATRIX).tolist()])

    def test_the_rows_of_a_matrix_are_kets_but_a_lone_kraus_operator_is_whole(self) -> None:
        self.assertEqual(sent("states", MATRIX), MATRIX.tolist())
        self.assertEqual(sent("channel", MATRIX), [MATRIX.tolist()])
        self.assertEqual(sent("states", KET), [KET.tolist()])

    def test_a_density_matrix_without_its_list_is_refused(self) -> None:
        with self.assertRaisesRegex(RejectedError, r"states=\[rho\]"):
            sent("states", np.outer(KET, KET.conj()))

    def test_objects_shaped_like_qiskits(self) -> None:
        self.assertEqual(sent("states", [like("Statevector", data=KET)]), [KET.tolist()])
        self.assertEqual(sent("states", like("DensityMatrix", data=MATRIX)), [MATRIX.tolist()])
        self.assertEqual(sent("povm", [like("SparsePauliOp", to_matrix=lambda self: MATRIX)]), [MATRIX.tolist()])
        self.assertEqual(sent("channel", like("Kraus", data=[MATRIX, MATRIX.T])), [MATRIX.tolist(), MATRIX.T.tolist()])
        with self.assertRaisesRegex(RejectedError, r"Kraus\(S\)"):
            sent("channel", like("Choi", data=np.eye(4)))

    @unittest.skipUnless(importlib.util.find_spec("qutip"), "QuTiP is not installed")
    def test_qutips_objects(self) -> None:
        qutip = importlib.import_module("qutip")
        ket = qutip.Qobj(KET)
        self.assertEqual([np.ravel(state).tolist() for state in sent("states", [ket, ket.dag()])], [KET.tolist()] * 2)
        self.assertEqual(sent("channel", qutip.Qobj(MATRIX)), [MATRIX.tolist()])
        self.assertEqual(len(sent("povm", qutip.sigmay().eigenstates()[1])), 2)
        with self.assertRaisesRegex(RejectedError, "to_kraus"):
            sent("channel", qutip.to_super(qutip.sigmax()))

    def test_plain_fields(self) -> None:
        candidate = Candidate(
            priors=np.array([0.25 + 1e-17j, 0.75]),
            decisions=np.array([1, -1, 0]),
            repair_limit=0.1,
            labels={"bench": 3},
            timestamp=datetime(2026, 3, 1, 10, 30, tzinfo=timezone(timedelta(hours=1))),
        )
        self.assertEqual(json.loads(candidate.to_json()), {
            "priors": [0.25, 0.75],
            "decisions": [1, None, 0],
            "repairLimit": 0.1,
            "labels": {"bench": "3"},
            "timestamp": "2026-03-01T10:30:00+01:00",
        })

    def test_what_is_no_operator_is_named(self) -> None:
        with self.assertRaisesRegex(RejectedError, r"states\[1\]"):
            sent("states", [KET, ["one", 0]])
        with self.assertRaisesRegex(RejectedError, "expected a list"):
            sent("states", "states.npy")
