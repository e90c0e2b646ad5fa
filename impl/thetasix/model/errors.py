"""What thetasix raises and warns about."""


class InputError(ValueError):
    """Bad input or usage. The message is one line that names the cause and the place."""


class InputWarning(UserWarning):
    """The input is usable, but is read in a way that its owner should know about."""


class TargetError(RuntimeError):
    """A user's builder, router or program could not be run at all."""


_HARMLESS = "\u00a0\u2009\u202f\u3000\u200c\u200d"
"""Spaces and joiners, which are part of how names are spelled."""


def printable(text: str) -> str:
    """Users' text on one line, with nothing in it that a terminal would act on."""
    return "".join(c if c.isprintable() or c in _HARMLESS else ascii(c)[1:-1] for c in text)
