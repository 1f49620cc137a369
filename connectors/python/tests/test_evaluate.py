"""`evaluate` against the real command, which TIGHTFRAME_COMMAND or the PATH must lead to."""

from __future__ import annotations

import json
import pickle
import sys
import unittest

import numpy as np

import tightframe
from tightframe import Candidate, Rejection, Result

S = np.sqrt(0.5)
Y_BASIS = np.array([[S, 1j * S], [S, -1j * S]])


class EvaluateTest(unittest.TestCase):
    def test_figures_and_operators_agree_with_numpy(self) -> None:
        priors = np.array([0.7, 0.3])
        states = np.array([np.outer(ket, np.conj(ket)) for ket in np.array([[0.6, 0.8j], [0.8, 0.36 - 0.48j]])])
        with self.assertWarnsRegex(tightframe.TightframeWarning, "priors"):
            result = tightframe.evaluate(states=states, povm=Y_BASIS, priors=10 * priors, operators=True)

        transition = np.einsum("ka,sab,kb->sk", Y_BASIS.conj(), states, Y_BASIS).real
        self.assertIsInstance(result.transition, np.ndarray)
        np.testing.assert_allclose(result["transition"], transition, atol=1e-12)
        self.assertAlmostEqual(result["pd"], priors @ np.diag(transition), places=12)
        helstrom = (1 + abs(np.linalg.eigvalsh(0.7 * states[0] - 0.3 * states[1])).sum()) / 2
        best = result.optima.min_error
        self.assertAlmostEqual(best.lower, helstrom, places=8)
        self.assertAlmostEqual(np.einsum("s,sab,sba", priors, best.povm, states).real, helstrom, places=8)
        self.assertRegex(repr(result.optima), rf"minError=Record\(.*lower={str(helstrom)[:7]}.*povm=\[\.\.\.\]")
        self.assertEqual((result.pd_ceiling, result.pdCeiling, result.observed), (1, 1, None))
        self.assertEqual(pickle.loads(pickle.dumps(result)), json.loads(json.dumps(dict(result))))

    def test_a_rejection_is_raised_with_its_place(self) -> None:
        with self.assertRaises(tightframe.RejectedError) as raised:
            tightframe.evaluate(Candidate(states=[[1, 0], [np.nan, 1]]))
        self.assertEqual(raised.exception.errors[0][:2], ("not-finite", "states[1][0]"))

    def test_many_keep_their_order_past_rejections(self) -> None:
        answers = tightframe.evaluate_many([
            Candidate(id="a", states=Y_BASIS),
            {"id": "b", "states": "not arrays"},
            {"id": "c", "states": Y_BASIS, "state": Y_BASIS},
            Candidate(id="é\u2028", counts=np.array([[90, 10], [20, 80]])),
        ])
        self.assertEqual([answer.id for answer in answers], ["a", "b", "c", "é\u2028"])
        self.assertEqual([type(answer) for answer in answers], [Result, Rejection, Rejection, Result])
        self.assertIn('"states"', repr(answers[2]))
        self.assertAlmostEqual(answers[3].observed.pd, 0.85)
        self.assertEqual(tightframe.evaluate_many([]), [])

    def test_a_command_that_is_missing_or_fails_is_explained(self) -> None:
        with self.assertRaisesRegex(tightframe.ServiceError, "TIGHTFRAME_COMMAND"):
            tightframe.evaluate(states=Y_BASIS, command="no-such-tightframe")
        with self.assertRaisesRegex(tightframe.ServiceError, "no Java here"):
            tightframe.evaluate(states=Y_BASIS, command=[sys.executable, "-c", "raise SystemExit('no Java here')"])
