"""Checks `palpate.sample` against the command line's own result. ClientsTest runs it."""

import os
import sys
import tempfile
import unittest
import warnings
from pathlib import Path
from typing import Any

import numpy as np

import palpate

SERVER, PASSWORD, LAUNCHER, SCAN, EXPECTED = sys.argv[1:]
OPTIONS: "dict[str, Any]" = {
    "count": 2,
    "steps": 2,
    "seed": 5,
    "spacing": "0.5mm",
    "sign": (-1, -1),
}
REMOTE: "dict[str, Any]" = {"server": SERVER, "password": PASSWORD}


class ClientChecks(unittest.TestCase):
    def setUp(self) -> None:
        warnings.simplefilter("ignore", palpate.PalpateWarning)

    def assert_expected(self, result: palpate.Posterior) -> None:
        for name in ("mean", "std", "samples", "x"):
            expected = np.load(Path(EXPECTED, f"{name}.npy"))
            np.testing.assert_allclose(result.arrays[name], expected, rtol=1e-3, atol=1e-4)
        self.assertEqual(result.samples.shape, (2, *result.mean.shape))
        self.assertEqual(result.summary["seed"], 5)

    def test_a_masked_array_is_answered_locally(self) -> None:
        scan = np.load(SCAN)
        masked = np.ma.array(np.nan_to_num(scan, nan=99), mask=np.isnan(scan))
        result = palpate.sample("plate", list(masked), program=LAUNCHER, format=["mat"], **OPTIONS)
        self.assert_expected(result)
        with tempfile.TemporaryDirectory() as folder:
            result.save(folder)
            self.assertEqual(sorted(os.listdir(folder)), sorted(os.listdir(EXPECTED)))
            self.assert_expected(palpate.Posterior.load(folder))

    def test_a_server_gives_the_same_answer(self) -> None:
        scan = np.asfortranarray(np.load(SCAN))
        self.assert_expected(palpate.sample("plate", scan, transpose=False, **OPTIONS, **REMOTE))

    def test_named_arrays_and_tables_keep_their_coordinates(self) -> None:
        u, v = np.load(SCAN)
        y, x = np.indices(u.shape) + 7.0
        table = np.rec.fromarrays(
            [a.ravel() for a in (x, y, u, v)], dtype=[(n, "f8") for n in "xyuv"]
        )
        scans: list[Any] = [{"x": x, "y": y, "u": u, "v": v}, table]
        for scan in scans:
            result = palpate.sample("plate", scan, count=2, steps=2, **REMOTE)
            np.testing.assert_allclose(result.arrays["x"], x[0])

    def test_a_server_gets_the_habits_beside_a_scan_and_regions(self) -> None:
        scan = np.load(SCAN)
        labels = np.zeros(scan.shape[1:], int)
        labels[2:9, 4:11] = 1
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "habits.yaml").write_text("spacing: 0.5mm\nsign: -1,-1\n")
            np.save(Path(folder, "a b&c.npy"), scan)
            file = Path(folder, "a b&c.npy")
            result = palpate.sample(
                "plate", file, count=2, steps=2, seed=5, regions=labels, **REMOTE
            )
        self.assert_expected(result)
        self.assertIn("region 1, ratio", repr(result))

    def test_a_warning_is_issued_and_shown_as_text(self) -> None:
        with self.assertWarns(palpate.PalpateWarning):
            result = palpate.sample("field", [1000, 50, 300], **REMOTE)
        result.summary["warnings"].append("<script>")
        self.assertIn("&lt;script&gt;", result._repr_html_())
        self.assertIn('<img src="data:image/png;base64,iVBOR', result._repr_html_())
        self.assertIn("warning: " + result.warnings[0], repr(result))

    def test_wrong_input_is_named(self) -> None:
        with self.assertRaisesRegex(palpate.InputError, "--cuont"):
            palpate.sample("plate", SCAN, program=LAUNCHER, cuont=3)
        with self.assertRaisesRegex(palpate.InputError, "cuont"):
            palpate.sample("plate", SCAN, cuont=3, **REMOTE)
        with self.assertRaisesRegex(palpate.InputError, "the model takes 3"):
            palpate.sample("field", [1, 2], **REMOTE)
        with self.assertRaisesRegex(palpate.InputError, "no model 'plat'"):
            palpate.sample("plat", np.zeros((2, 1000, 1000)), **REMOTE)
        with self.assertRaisesRegex(palpate.InputError, "no array of numbers"):
            palpate.sample("plate", ["a"], **REMOTE)
        with self.assertRaisesRegex(palpate.PalpateError, "needs its password"):
            palpate.sample("plate", SCAN, server=SERVER, password="wrong")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
