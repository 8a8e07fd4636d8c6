"""A Matplotlib figure to draw on in points, from the top left. A position is a complex number."""

import io
import textwrap
import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any

from matplotlib import rc_context
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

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
        segments = [[(point.real, point.imag) for point in curve] for curve in curves]
        style: Any = (0, (3, 2)) if dashed else "solid"
        collection = LineCollection(
            segments, colors=colour, linewidths=width, linestyles=style, zorder=next(self._layers)
        )
        collection.set_capstyle("butt" if dashed else "round")
        collection.set_joinstyle("round")
        self._axes.add_collection(collection, autolim=False)

    def discs(
        self, centres: Sequence[complex], radius: float, line: str, fill: str, width: float = 1
    ) -> None:
        xs, ys = [centre.real for centre in centres], [centre.imag for centre in centres]
        self._axes.scatter(
            xs,
            ys,
            (2 * radius) ** 2,
            facecolors=fill,
            edgecolors=line,
            linewidths=width,
            zorder=next(self._layers),
        )

    def polygon(self, corners: Iterable[complex], colour: str) -> None:
        points = [(corner.real, corner.imag) for corner in corners]
        self._axes.add_artist(Polygon(points, color=colour, linewidth=0, zorder=next(self._layers)))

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
            zorder=next(self._layers),
        )

    def footer(self, scene: Scene, strokes: Mapping[str, tuple[str, float, bool]]) -> None:
        """The legend, with a stroke for each kind of line and a disc for each mark; then the verdict."""
        at = complex(MARGIN, self.height - FOOTER + 12)
        for label, (colour, width, dashed) in strokes.items():
            self.lines([[at + width / 2, at + 18 - width / 2]], colour, width, dashed)
            self.text(at + 23, label, 9, GREY, align="left")
            at += 36 + 5 * len(label)
        for mark in Mark:
            if any(mark in panel.marks.values() for panel in scene.panels):
                self.discs([at + 5], 4.5, *MARK_COLOURS[mark], width=1.4)
                self.text(at + 15, mark.value, 9, GREY, align="left")
                at += 28 + 5 * len(mark.value)
        colour = MARK_COLOURS[Mark.VIOLATED][0] if scene.has_failed else GREY
        letters = int((self.width - 2 * MARGIN) / (9 * LETTER))
        for index, line in enumerate(textwrap.wrap(scene.verdict, letters, max_lines=2, placeholder=" …")):
            self.text(complex(MARGIN, at.imag + 22 + 13 * index), line, 9, colour, align="left")


def shortened(text: str, letters: int) -> str:
    return text if len(text) <= letters else f"{text[: letters - 1]}…"


def image(figure: Figure, image_format: str) -> bytes:
    """The same figure gives the same bytes, and an SVG keeps its text as text."""
    buffer = io.BytesIO()
    settings = {"svg.fonttype": "none", "svg.hashsalt": "crossbound", "savefig.bbox": "standard"}
    with rc_context(settings), warnings.catch_warnings():  # type: ignore[arg-type]
        if image_format == "svg":  # the viewer's fonts draw it
            warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure.savefig(
            buffer, format=image_format, dpi=144, metadata={"Date": None} if image_format == "svg" else None
        )
    return buffer.getvalue()
