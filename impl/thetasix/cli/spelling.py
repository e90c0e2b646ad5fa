"""Our mathematical signs, for a terminal or a pipe whose code page lacks them."""

import codecs
import io
import re
import sys
import unicodedata

_HANDLER = "thetasix-spelling"
_SIGNS = {
    "→": "->",
    "←": "<-",
    "↔": "<->",
    "⇒": "=>",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "√": "sqrt",
    "×": "x",
    "·": "*",
    "±": "+-",
    "−": "-",
    "–": "-",
    "—": "-",
    "°": " deg",
    "∞": "inf",
    "…": "...",
    "’": "'",
    "\u00a0": " ",
    "‘": "'",
    "“": '"',
    "”": '"',
    "∈": "in",
    "∠": "angle ",
    "½": "1/2",
    "′": "'",
    **dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True)),
}
_GREEK = re.compile("(?<![Ά-ώ])[Α-Ωα-ω](?![Ά-ώ])")
"""A letter that stands for something, and is not part of someone's word."""
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True))


def spell_out_what_cannot_be_shown() -> None:
    codecs.register_error(_HANDLER, _spelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _spelled(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text, at = error.object, error.start
    if _GREEK.match(text, at):
        name = unicodedata.name(text[at], "?").split()[-1].replace("LAMDA", "LAMBDA")
        return name.title() if text[at].isupper() else name.lower(), at + 1
    if text[at] not in _RAISED:
        return _SIGNS.get(text[at], ascii(text[at])[1:-1]), at + 1
    end = next((n for n in range(at, len(text)) if text[n] not in _RAISED), len(text))
    return "^" + "".join(map(_RAISED.__getitem__, text[at:end])), end
