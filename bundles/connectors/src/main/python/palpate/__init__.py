"""Palpate from Python.

`sample` answers a scan, on this machine or on a server. `Grid` and `palpate.fenics` are for the
solver scripts that Palpate runs.
"""

from palpate._client import sample
from palpate._errors import InputError, PalpateError, PalpateWarning
from palpate._grid import Grid
from palpate._posterior import Posterior

__all__ = ["Grid", "InputError", "PalpateError", "PalpateWarning", "Posterior", "sample"]
