"""A Matplotlib figure to draw on in points, from the top left. A position is a complex number."""

import io
import re
import textwrap
import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path

from crossbound.drawing.scene import Mark, Scene

INK = "#1f2933"
GREY = "#6b7785"
FAINT = "#d5dae0"
BLUE = "#1769c2"
WHITE = "#ffffff"
TIGHT_FILLS = ("#cfe9d5", "#def0e2", "#eaf6ed", "#f5fbf6")
"""From the innermost sets outward."""
TIGHT_EDGE = "#7dbb8c"
MARK_COLOURS: Mapping[Mark, tuple[str, str]] = {
    Mark.TIGHT: (BLUE, "#dceafa"),
    Mark.PROOF: ("#7b3fb5", "#ecdff8"),
    Mark.MISSED: ("#b86200", "#ffe2b3"),
    Mark.VIOLATED: ("#c8202f", "#fbd0d4"),
}
"""Each mark's line and fill."""

MARGIN = 20
FOOTER = 64
LETTER = 0.6
"""The usual width of a letter, for each point of its size."""


_SVG_SETTINGS: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "crossbound",
    "savefig.bbox": "standard",
    "font.sans-serif": ["DejaVu Sans", "Verdana"],  # about equally wide
}


class Key(NamedTuple):
    """An entry of the legend: a stroke, or a disc if it has a fill."""

    label: str
    colour: str
    width: float = 1.4
    dashed: bool = False
    fill: str | None = None


class Canvas:
    """What is drawn later lies on top."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.figure = Figure(figsize=(width / 72, height / 72), facecolor=WHITE)
        self.figure.set_layout_engine("none")
        self._axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
        self._axes.set_axis_off()
        self._layers = count()

    def lines(
        self, curves: Iterable[Sequence[complex]], colour: str, width: float, dashed: bool = False
    ) -> None:
        paths = [Path([(point.real, point.imag) for point in _corners(curve)]) for curve in curves]
        if not paths:
            return
        style: Any = (0, (3, 2)) if dashed else "solid"
        patch = PathPatch(
            Path.make_compound_path(*paths),
            fill=False,
            edgecolor=colour,
            linewidth=width,
            linestyle=style,
            capstyle="butt" if dashed else "round",
            joinstyle="round",
            snap=False,
            **self._on_top(),
        )
        self._axes.add_artist(patch)

    def discs(
        self, centres: Sequence[complex], radius: float, line: str, fill: str, width: float = 1
    ) -> None:
        if not centres:
            return
        xs, ys = [centre.real for centre in centres], [centre.imag for centre in centres]
        self._axes.scatter(
            xs, ys, (2 * radius) ** 2, facecolors=fill, edgecolors=line, linewidths=width, **self._on_top()
        )

    def polygon(self, corners: Iterable[complex], colour: str) -> None:
        points = [(corner.real, corner.imag) for corner in corners]
        self._axes.add_artist(Polygon(points, color=colour, linewidth=0, **self._on_top()))

    def text(
        self,
        at: complex,
        text: str,
        size: float,
        colour: str = INK,
        *,
        align: str = "center",
        bold: bool = False,
        backed: bool = False,
    ) -> None:
        """Plain text: a `$` is no mathematics, and a control character cannot break the SVG."""
        self._axes.text(
            at.real,
            at.imag,
            "".join(letter if letter.isprintable() else "\ufffd" for letter in text),
            fontsize=size,
            color=colour,
            fontweight="bold" if bold else "normal",
            horizontalalignment=align,
            verticalalignment="center_baseline",
            bbox={"boxstyle": "round,pad=0.15", "facecolor": WHITE, "linewidth": 0} if backed else None,
            parse_math=False,
            usetex=False,
            **self._on_top(),
        )

    def _on_top(self) -> dict[str, Any]:
        return {"zorder": next(self._layers), "clip_on": False}

    def footer(self, scene: Scene, keys: Iterable[Key]) -> None:
        """The legend, with the marks after the given keys; then the verdict."""
        marks = (mark for mark in Mark if any(mark in panel.marks.values() for panel in scene.panels))
        at = complex(MARGIN, self.height - FOOTER + 10)
        for key in dict.fromkeys([*keys, *map(_key_of, marks)]):
            symbol = 15 if key.fill else 23
            length = symbol + 4.9 * len(key.label)
            if at.real + length > self.width - MARGIN:
                at = complex(MARGIN, at.imag + 15)
            if key.fill:
                self.discs([at + 5], 4.5, key.colour, key.fill, key.width)
            else:
                stroke = [at + key.width / 2, at + 18 - key.width / 2]
                self.lines([stroke], key.colour, key.width, key.dashed)
            self.text(at + symbol, key.label, 9, GREY, align="left")
            at += length + 14
        colour = MARK_COLOURS[Mark.VIOLATED][0] if scene.has_failed else GREY
        letters = int((self.width - 2 * MARGIN) / (9 * LETTER))
        for index, line in enumerate(textwrap.wrap(scene.verdict, letters, max_lines=2, placeholder=" …")):
            self.text(complex(MARGIN, at.imag + 19 + 12 * index), line, 9, colour, align="left")


def _key_of(mark: Mark) -> Key:
    line, fill = MARK_COLOURS[mark]
    return Key(mark.value, line, fill=fill)


def _corners(curve: Sequence[complex]) -> Sequence[complex]:
    """A straight curve needs only its ends."""
    start, end = curve[0], curve[-1]
    is_straight = all(abs(point - start) + abs(end - point) < abs(end - start) + 1e-6 for point in curve)
    return (start, end) if is_straight else curve


def shortened(text: str, letters: int) -> str:
    return text if len(text) <= letters else f"{text[: letters - 1]}…"


def image(figure: Figure, image_format: str) -> bytes:
    """The same figure gives the same bytes, and an SVG keeps its text as text."""
    buffer = io.BytesIO()
    if image_format == "png":
        with rc_context({"savefig.bbox": "standard"}):
            figure.savefig(buffer, format="png", dpi=144, facecolor=WHITE, transparent=False)
        return buffer.getvalue()
    with rc_context(_SVG_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # the viewer's fonts draw it
        metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        figure.savefig(buffer, format="svg", metadata=metadata, facecolor=WHITE, transparent=False)
    return re.sub(r"<[^>]*>", _compact, buffer.getvalue().decode()).encode()


def _compact(tag: re.Match[str]) -> str:
    """No DTD to fetch, and no digits below a hundredth of a point. Labels stand between the tags."""
    if tag[0].startswith("<!DOCTYPE"):
        return ""
    return re.sub(r"(\.\d\d)\d+", r"\1", " ".join(tag[0].split()))
