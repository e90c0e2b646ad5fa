"""The legend and the caption, in rows below the picture."""

from collections.abc import Iterable, Iterator

from thetasix.draw.lettering import text_width
from thetasix.draw.scene import Item, Label, Scene, Segment
from thetasix.draw.styles import TEXT
from thetasix.model.errors import printable

LINE = 13.0
_SAMPLE = 20.0


def _entry_width(scene: Scene, text: str) -> float:
    return text_width(text, TEXT.size) + (_SAMPLE + 4) * (text in scene.legend) + 12


def legend_rows(scene: Scene, width: float) -> list[list[str]]:
    rows: list[list[str]] = []

    def fits(entries: Iterable[str]) -> bool:
        return sum(_entry_width(scene, entry) for entry in entries) <= width

    # If one row is not enough, the arrows start a row of their own.
    for text, style in scene.legend.items():
        is_alike = rows and scene.legend[rows[-1][-1]].arrow == style.arrow
        if not rows or not (fits(scene.legend) or (is_alike and fits([*rows[-1], text]))):
            rows.append([])
        rows[-1].append(text)
    lines: list[str] = []
    for word in scene.caption.split():
        if lines and fits([f"{lines[-1]} {word}"]):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return rows + [[line] for line in lines]


def legend_items(scene: Scene, rows: list[list[str]], width: float) -> Iterator[Item]:
    for number, row in enumerate(reversed(rows)):
        y = LINE * (number + 0.6)
        x = (width - sum(_entry_width(scene, text) for text in row)) / 2 + 6
        for text in row:
            end = x + _entry_width(scene, text) - 12
            if style := scene.legend.get(text):
                yield Segment((x, y), (x + _SAMPLE, y), style)
            yield Label((end - text_width(text, TEXT.size) / 2, y), TEXT, printable(text))
            x = end + 12
