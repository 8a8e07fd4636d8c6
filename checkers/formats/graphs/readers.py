"""The reader for each format."""

from collections.abc import Callable, Mapping
from functools import partial

from checkers.formats.graphs.base import Graph
from checkers.formats.graphs.dimacs import read_dimacs, read_steinlib
from checkers.formats.graphs.gml import read_gml
from checkers.formats.graphs.graphml import read_graphml
from checkers.formats.graphs.tsplib import read_tsplib
from checkers.formats.options import Options
from checkers.formats.tables.edge_lists import read_edge_list
from checkers.formats.tables.readings import LAYOUTS, read_bare_table

READERS: Mapping[str | None, Callable[[str, Options], Graph]] = {
    "tsplib": read_tsplib,
    "edges": read_edge_list,
    "graphml": read_graphml,
    "gml": read_gml,
    "dimacs": read_dimacs,
    "steinlib": read_steinlib,
    **{layout: partial(read_bare_table, layout=layout) for layout in (None, *LAYOUTS)},
}
