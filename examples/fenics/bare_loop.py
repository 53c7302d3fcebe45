"""Times inclusion.py without Palpate: the baseline of `palpate bench pool`.

Takes a .npy stack of fields. For each line of input it solves them all, and prints the time of one.
"""

import sys
import time

import inclusion
import numpy as np

from palpate import Grid

fields = np.load(sys.argv[1]).astype(float)
grid = Grid(fields.shape[1], fields.shape[2], 1.0, 1.0, "cm")
arguments = {"compression": 0.01}
for _ in sys.stdin:
    start = time.perf_counter()
    for field in fields:
        inclusion.forward(field, grid, arguments)
    print("milliseconds", 1000 * (time.perf_counter() - start) / len(fields), flush=True)
