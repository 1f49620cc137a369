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

    def test_one_click_operator_is_not_squared(self) -> None:
        click = np.diag([0.9, 0.1])
        with self.assertRaisesRegex(RejectedError, r"povm=\[M\].*povm=list\(M\)"):
            Candidate(povm=click, incomplete=True).to_json()
        for clear in ([click], list(click), np.eye(2), 0.6 * np.array([[1, 1], [1, -1]])):
            form = json.loads(Candidate(povm=clear, incomplete=True).to_json())
            self.assertEqual([item["re"] for item in form["povm"]], np.array(clear).tolist())

    def test_stacked_kraus_operators_are_not_taken_for_an_isometry(self) -> None:
        damping = [np.diag([1, 0.6]), np.array([[0, 0.8], [0, 0]])]
        isometry = np.vstack(damping)
        for stacked in (isometry, np.hstack(damping)):
            with self.assertRaisesRegex(RejectedError, r"channel=\[V\]"):
                sent("channel", stacked)
        self.assertEqual(sent("channel", [isometry]), [isometry.tolist()])
        self.assertEqual(sent("channel", np.eye(3, 2)), [np.eye(3, 2).tolist()])
        self.assertEqual(len(json.loads(Candidate(channel=isometry, povm=np.eye(4)).to_json())["channel"]), 1)

    def test_arrays_shaped_as_loadmat_gives_them(self) -> None:
        cells = np.empty((1, 2), dtype=object)
        cells[0, 0], cells[0, 1] = MATRIX, MATRIX.T
        for array in (cells, cells.T):
            self.assertEqual(sent("states", array), [MATRIX.tolist(), MATRIX.T.tolist()])
        plain: dict[str, Any] = {"priors": [0.5, 0.3, 0.2], "decisions": [2, 0, 1], "dimension": 2, "tolerance": 0.1}
        rows: dict[str, Any] = {name: np.atleast_2d(value) for name, value in plain.items()}
        for given in (rows, {name: row.T for name, row in rows.items()}):
            self.assertEqual(json.loads(Candidate(**given).to_json()), plain)

    def test_a_value_that_does_not_fit_is_rejected_at_its_field(self) -> None:
        masked = np.ma.array([[9, 1], [1, 9]], mask=[[0, 1], [0, 0]])  # type: ignore[no-untyped-call]
        unfit: dict[str, Any] = {"labels": ["a"], "decisions": 3, "tolerance": 1j, "id": object(), "counts": masked}
        for field, value in unfit.items():
            with self.assertRaises(RejectedError) as raised:
                Candidate(**{field: value}).to_json()
            self.assertEqual(raised.exception.errors[0][:2], ("wrong-type", field))
