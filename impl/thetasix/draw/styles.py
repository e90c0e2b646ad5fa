"""Okabe and Ito's palette for colour-blind readers. Dashes repeat what the colours say."""

from thetasix.draw.scene import Style
from thetasix.model.route import Case, Colour

COLOURS = {
    Colour.BLUE: Style("#0072b2"),
    Colour.RED: Style("#d55e00", dash=(4.0, 1.8)),
    Colour.GREEN: Style("#009e73", dash=(1.2, 1.4)),
}
PLAIN = Style("#666666")
RAY = Style("#555555", 0.4)
WRONG = Style("#b0207e", 2.2, arrow=True)
EXPECTED = Style("#000000", 1.4, dash=(4.0, 2.5), arrow=True)
FRAME = Style("#555555", 0.6)
RANGE = Style("#56b4e9", 0.8, fill=0.1)
DISK = Style("#009e73", 0.7)
TEXT = Style(size=8.0)

PHASES = {
    "forward phase": Style("#000000", 1.9, arrow=True),
    "side phase": Style("#e69f00", 2.8, arrow=True),
    "shortcut": Style("#cc79a7", 2.3, dash=(5.0, 2.0), arrow=True),
    "shortest path": Style("#000000", 1.9, arrow=True),
    "greedy step": Style("#000000", 1.9, arrow=True),
    "compass step": Style("#000000", 1.9, arrow=True),
    "face step": Style("#e69f00", 2.8, arrow=True),
    "sweep step": Style("#e69f00", 2.8, arrow=True),
    "paid step": Style("#cc79a7", 2.3, dash=(5.0, 2.0), arrow=True),
}


def phase_of(case: Case) -> str:
    if case in (Case.FORWARD, Case.INTO_SMALLER):
        return "forward phase"
    if f"{case} step" in PHASES:
        return f"{case} step"
    return {Case.SHORTCUT: "shortcut", Case.SHORTEST: "shortest path"}.get(case, "side phase")


def paler(colour: str) -> str:
    """Mixed with white, for a graph that lies behind something more important."""
    return "#" + bytes(round(0.62 * part + 0.38 * 255) for part in bytes.fromhex(colour[1:])).hex()
