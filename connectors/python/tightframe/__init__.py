"""Evaluate quantum setups with Tightframe, from NumPy arrays or from QuTiP's and Qiskit's objects.

>>> import tightframe
>>> result = tightframe.evaluate(states=[[1, 0], [0.6, 0.8j]], povm=[[1, 0], [0, 1]])
>>> round(result.pd, 2)
0.82
"""

from ._candidate import Candidate
from ._command import evaluate, evaluate_many
from ._errors import RejectedError, ServiceError, TightframeError, TightframeWarning
from ._records import Notice, Record, Rejection, Result
from ._service import Answers, Receipt, Service, results, submit

__all__ = [
    "Answers",
    "Candidate",
    "Notice",
    "Receipt",
    "Record",
    "RejectedError",
    "Rejection",
    "Result",
    "Service",
    "ServiceError",
    "TightframeError",
    "TightframeWarning",
    "evaluate",
    "evaluate_many",
    "results",
    "submit",
]
