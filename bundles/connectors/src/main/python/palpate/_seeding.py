"""Makes the random numbers of a user's script depend only on the seed of each call."""

from __future__ import annotations

import os
import random
import sys
from collections.abc import Iterable
from typing import Any

import numpy as np


def seed(words: list[int], generators: Iterable[Any] = ()) -> np.random.Generator:
    """Seeds the global generators and the given ones, and returns a new one for the script."""
    own, legacy, standard, rest = np.random.SeedSequence(words).spawn(4)
    np.random.seed(legacy.generate_state(4))
    random.seed(standard.generate_state(4).tobytes())
    bits = random.Random(rest.generate_state(4).tobytes()).getrandbits
    # NumPy calls this function for every generator that is made without a seed.
    vars(sys.modules[np.random.SeedSequence.__module__])["randbits"] = bits
    if "torch" in sys.modules:
        sys.modules["torch"].manual_seed(bits(63))
    for generator in generators:
        if isinstance(generator, np.random.Generator):
            generator.bit_generator.state = type(generator.bit_generator)(bits(128)).state
        else:
            generator.seed(bits(32))
    return np.random.default_rng(own)


def generators_of(script: str) -> list[Any]:
    """The generators in global variables of the script, and of the modules in its folder."""
    folder = os.path.dirname(script) + os.sep
    found: list[Any] = []
    for _, module in sorted(sys.modules.items()):
        variables = getattr(module, "__dict__", {})
        file = str(variables.get("__file__"))
        if file.startswith(folder) and not file.startswith(sys.prefix + os.sep + "lib"):
            found += [
                value
                for value in variables.values()
                if isinstance(value, (np.random.Generator, np.random.RandomState, random.Random))
            ]
    return found
