"""Starts an interpreter that has nothing of Palpate installed.

Palpate puts `_link.py` and then this file on the command line, as one program. The other modules
arrive over the link.
"""

import importlib
import os
import sys
import tempfile
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from palpate._link import Link


def main(link: "Link") -> None:
    """Receives and unpacks this package, then serves calls until the connection closes."""
    request = link.receive()
    if request is None:
        return
    setup = request[0]
    with tempfile.TemporaryDirectory(prefix="palpate-") as folder:
        os.mkdir(os.path.join(folder, "palpate"))
        for name, source in setup["package"].items():
            with open(os.path.join(folder, "palpate", name), "w", encoding="utf-8") as file:
                file.write(source)
        sys.path.insert(0, folder)
        try:
            importlib.import_module("numpy")
        except ImportError as error:
            link.send({"error": f"{sys.executable} cannot import numpy: {error}"})
        else:
            importlib.import_module("palpate._worker").serve(link, setup)
