"""What a user's script can import while Palpate runs it. See also `palpate.fenics`."""

from palpate._grid import Grid

__all__ = ["Grid"]
