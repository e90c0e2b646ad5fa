"""Ipe, with its own marks, arrows and layers, so that the figure can be edited."""

import unicodedata
from html import escape

from thetasix.draw.layout import WIDTH, lay_out
from thetasix.draw.scene import XY, Dot, Item, Label, Polygon, Scene, Style
from thetasix.formats.ipe import ipe_document

_LATEX = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\^{}",
    "~": r"\~{}",
    **{character: f"${character}$" for character in "<>|"},
    "Θ": r"$\Theta$",
    "…": r"\ldots{}",
}
_PLAIN_ACCENTS = set("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327")


def to_ipe(scene: Scene, width: float = WIDTH) -> str:
    page = lay_out(scene, width)
    items = [(name, item) for name, layer in page.layers.items() for item in layer]
    # Ipe takes an opacity only by name.
    fills = sorted({item.style.fill for _, item in items} - {0})
    style = [f'<opacity name="{fill:.0%}" value="{fill}"/>' for fill in fills]
    names = [escape(name) for name in page.layers] or ["points"]
    body = [f'<layer name="{name}"/>' for name in names]
    body.append(f'<view layers="{" ".join(names)}" active="{names[-1]}"/>')
    body += [_object(item, f'layer="{escape(name)}"') for name, item in items]
    return ipe_document(f"{page.width:.1f} {page.height:.1f}", "0 0", style, filter(None, body))


def _object(item: Item, layer: str) -> str:
    style = item.style
    colour = " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(style.colour[1:]))
    if isinstance(item, Dot):
        mark = f'name="mark/disk(sx)" size="{style.size / 0.6:.2f}"'
        return f'<use {layer} {mark} pos="{_pair(item.at)}" stroke="{colour}"/>'
    if isinstance(item, Label):
        return (
            f'<text {layer} transformations="translations" pos="{_pair(item.at)}" type="label"'
            f' stroke="{colour}" size="{style.size:g}" halign="center" valign="center">'
            f"{escape(''.join(map(_latex, item.text)), quote=False)}</text>"
        )
    stroke = f' stroke="{colour}"{_pen(style)}'
    if isinstance(item, Polygon):
        first, *rest = map(_pair, item.corners)
        fill = f' fill="{colour}" opacity="{style.fill:.0%}"' if style.fill else ""
        outline = f'{stroke} stroke-opacity="opaque"' if style.size else ""
        return f"<path {layer}{outline}{fill}>{first} m {' l '.join(rest)} l h</path>"
    if not style.size and not style.arrow:
        return ""
    arrow = f' arrow="normal/{4 + 1.5 * style.size:.1f}"' if style.arrow else ""
    return f"<path {layer}{stroke}{arrow}>{_pair(item.start)} m {_pair(item.end)} l</path>"


def _pen(style: Style) -> str:
    dash = f' dash="[{" ".join(map(str, style.dash))}] 0"' if style.dash else ""
    return f' pen="{style.size or 0.1:.2f}"{dash}'


def _pair(point: XY) -> str:
    return f"{point[0]:.3f} {point[1]:.3f}"


def _latex(character: str) -> str:
    """A letter that pdfLaTeX cannot set would stop Ipe from showing any text at all."""
    base, *accents = list(unicodedata.normalize("NFD", character))
    if character.isascii() or character in _LATEX or character in "ßæÆøØłŁ":
        return _LATEX.get(character, character)
    if not (base.isascii() and base.isalpha()):
        return "?"
    return character if character < "\u0180" and _PLAIN_ACCENTS.issuperset(accents) else base
