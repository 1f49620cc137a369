"""`submit` and `results` against a real `tightframe up --http-token TOKEN`."""

from __future__ import annotations

import os
import socket
import unittest
import uuid
from datetime import datetime, timedelta, timezone

import numpy as np

import tightframe
from tightframe import Candidate

START = datetime(2026, 3, 1, tzinfo=timezone.utc)


@unittest.skipUnless(os.environ.get("TIGHTFRAME_URL"), "TIGHTFRAME_URL and TIGHTFRAME_HTTP_TOKEN name no service")
class ServiceTest(unittest.TestCase):
    def test_a_batch_goes_there_and_back_in_pages(self) -> None:
        name = f"python & {uuid.uuid4()}"
        angles = np.linspace(0, 1, 1100)
        candidates = [
            Candidate(
                id=str(k),
                experiment=name,
                timestamp=START + timedelta(seconds=k),
                states=[[1, 0], [np.sin(angle), 1j * np.cos(angle)]],
                povm=np.eye(2),
            )
            for k, angle in enumerate(angles)
        ]
        candidates.insert(5, Candidate(id="zero", experiment=name, states=[[0, 0]]))
        results, rejections = tightframe.submit(candidates).wait(timeout=240)

        np.testing.assert_allclose([result["pd"] for result in results], (1 + np.cos(angles) ** 2) / 2, atol=1e-12)
        self.assertEqual([(each.id, each.errors[0].code) for each in rejections], [("zero", "zero-state")])
        self.assertEqual([result.id for result in tightframe.results(name, limit=2)], ["1099", "1098"])
        self.assertEqual(len(tightframe.results(name, limit=None)), 1100)
        self.assertEqual(len(tightframe.results(name, since=START + timedelta(seconds=1089.5))), 10)
        self.assertEqual([rejection.id for rejection in tightframe.Service().rejections(name)], ["zero"])

    def test_refusals_carry_the_services_words(self) -> None:
        with self.assertRaisesRegex(tightframe.RejectedError, 'nearest known name is "priors"'):
            tightframe.submit(states=np.eye(2), prior=[1, 1])
        with self.assertRaisesRegex(tightframe.ServiceError, "401.*token"):
            tightframe.results(token="wrong")

    def test_a_service_that_is_not_there_is_named(self) -> None:
        with socket.socket() as unlistening:
            unlistening.bind(("127.0.0.1", 0))
            address = f"127.0.0.1:{unlistening.getsockname()[1]}"
            with self.assertRaisesRegex(tightframe.ServiceError, address):
                tightframe.results(url=address)
