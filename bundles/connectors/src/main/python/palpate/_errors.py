"""What `palpate.sample` raises and warns with."""


class PalpateError(Exception):
    """Palpate could not answer the scan."""


class InputError(PalpateError, ValueError):
    """The model, the scan or an option is wrong. The message says which, and why."""


class PalpateWarning(UserWarning):
    """A reason not to trust the answer."""
