"""Numbers as text: decimals, fractions and √3 terms."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction

from thetasix.exact import Surd
from thetasix.formats.limits import MAX_EXPONENT, MAX_NUMBER_LENGTH
from thetasix.model.errors import InputError

NO_Z = "z is left out: the points are taken in the plane"
_UNSIGNED = r"(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
_DECIMAL = re.compile(rf"[+-]?{_UNSIGNED}")
_RATIONAL = rf"{_UNSIGNED}(?:/[0-9]++)?"
_ROOT = rf"(?:(?P<factor>{_UNSIGNED})\*?)?(?:√3|sqrt\(3\)|sqrt3)(?:/(?P<divisor>[0-9]++))?"
_NUMBER = re.compile(rf"(?:(?P<a>[+-]?{_RATIONAL})(?=[+-]|\Z))?(?P<root>(?P<sign>[+-]?){_ROOT})?")
_LONG_EXPONENT = re.compile(r"[eE][+-]?0*+([0-9]{4,})")


def shown(text: str) -> str:
    """Users' text, quoted and cut short, for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def is_number(text: str) -> bool:
    """Whether `text` is spelled as a number, be it within the limits or not."""
    return bool(text and _NUMBER.fullmatch(text))


def is_off_the_plane(heights: Iterable[object]) -> bool:
    """Whether leaving out these third coordinates loses anything."""
    return any(height and str(height).strip("+-0.eE") for height in heights)


def parse_number(text: str) -> Surd:
    """The exact value of 12, -1.5e3, 1/3 or 5-2√3/7: the inverse of `str(Surd)`."""
    parts = _NUMBER.fullmatch(text.strip())
    if not parts or not parts[0]:
        raise InputError(f"{shown(text)} is not a number" if text else "a number is missing")
    _check_limits(parts[0])
    top, _, bottom = (parts["a"] or "0").partition("/")
    try:
        a = Fraction(top) / int(bottom) if bottom else Fraction(top)
        if not parts["root"]:
            return Surd(a)
        b = Fraction(parts["sign"] + (parts["factor"] or "1")) / int(parts["divisor"] or 1)
    except ZeroDivisionError:
        raise InputError(f"{shown(text)} divides by zero") from None
    return Surd(a, b)


def nearest_double(text: str) -> float:
    """Infinite if the number is beyond the largest double."""
    if _DECIMAL.fullmatch(text):
        _check_limits(text)
        return float(text)
    number = parse_number(text)
    try:
        return float(number)
    except OverflowError:
        return math.inf * number.sign()


def decimal_text(number: Surd) -> str | None:
    """The number as a decimal; None if it has no such form within the limits."""
    top, bottom = number.a.as_integer_ratio()
    twos = (bottom & -bottom).bit_length() - 1
    fives = round(math.log(bottom >> twos, 5))
    places = max(twos, fives)
    length = max(top.bit_length() * math.log10(2), 1) + places + 3
    if number.b or bottom != 2**twos * 5**fives or length > MAX_NUMBER_LENGTH:
        return None
    whole, part = divmod(abs(top) * 10**places // bottom, 10**places)
    return "-" * (top < 0) + str(whole) + (f".{part:0{places}}" if places else "")


def _check_limits(text: str) -> None:
    if len(text) > MAX_NUMBER_LENGTH:
        raise InputError(f"{shown(text)} is longer than the limit of {MAX_NUMBER_LENGTH} digits")
    if (exponents := _LONG_EXPONENT.findall(text)) and max(map(int, exponents)) > MAX_EXPONENT:
        raise InputError(f"{shown(text)} has an exponent beyond the limit of ±{MAX_EXPONENT}")
