"""How large a router's header gets, and whether it grows with the network."""

from thetasix.check.adapters import header
from thetasix.check.adapters.walker import Trace

_FEW_POINTS, _MANY_POINTS = 16, 48


class HeaderSize:
    def __init__(self) -> None:
        self._longest = {True: "{}", False: "{}"}
        """On few points, and on more."""
        self._largest = dict(self._longest)
        self._fewest_points, self._most_points = _MANY_POINTS, 0

    def measure(self, trace: Trace, points: int) -> None:
        self._most_points = max(self._most_points, points)
        self._fewest_points = min(self._fewest_points, points)
        is_few, text = points <= _FEW_POINTS, max(trace.headers, key=len, default="")
        if len(text) > len(self._longest[is_few]):
            self._longest[is_few] = text
            self._largest[is_few] = max(self._largest[is_few], text, key=header.size)

    def note(self) -> str:
        held = max(self._largest.values(), key=header.size)
        if not (most := header.size(held)):
            return "The header stayed empty."
        note = f"The largest header held {most} value{'s' * (most != 1)}"
        note += f" in {len(header.shown(held).encode()):,} bytes of JSON."
        if self._fewest_points > _FEW_POINTS or self._most_points < _MANY_POINTS:
            return note
        if most > 2 * (on_few := header.size(self._largest[True])) + 4:
            return f"{note} It grows with n: on up to {_FEW_POINTS} points it held {on_few}."
        return f"{note} It does not grow with n, up to {self._most_points:,} points."
