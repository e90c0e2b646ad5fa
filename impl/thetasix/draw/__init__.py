"""Pictures. A `Sketch` turns geometry into a scene, and each format is a back end over scenes."""

from thetasix.draw.sketch import Sketch
from thetasix.draw.svg import to_svg

__all__ = ["Sketch", "to_svg"]
