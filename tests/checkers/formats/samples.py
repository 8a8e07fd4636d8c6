"""One weighted graph in every format, and the stored format-1 files."""

from pathlib import Path

FORMAT1 = Path(__file__).parent / "format1"
STORED = sorted(path.stem for path in FORMAT1.glob("*.json") if "." not in path.stem)

EDGES = ((1, 2, 5), (1, 3, 10), (1, 4, 4), (2, 3, 7), (2, 4, 3), (3, 4, 10))
"""The rounded distances between (0, 0), (3, 4), (10, 2) and (0, 4)."""


def each_edge(template):
    return "".join(template.format(*edge) + "\n" for edge in EDGES)


FILES = {
    "json": '{"problem": "spanning-tree",\n"vertices": [1, 2, 3, 4],\n"edges": [\n'
    + each_edge("[{}, {}, {}],").rstrip(",\n")
    + "]}\n",
    "csv": "from,to,cost\n" + each_edge("{},{},{}"),
    "edges": each_edge("{} {} {}"),
    "coordinates": "NAME: four\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    "1 0 0\n2 3 4\n3 10 2\n4 0 4\nEOF\n",
    "explicit": "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n"
    "EDGE_WEIGHT_SECTION\n5 10 4\n7 3\n10\nEOF\n",
    "dimacs": "c four\np edge 4 6\n" + each_edge("e {} {} {}"),
    "steinlib": "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 4\nEdges 6\n"
    + each_edge("E {} {} {}")
    + "END\nEOF\n",
    "gml": "graph [\n"
    + "".join(f"node [ id {v} ]\n" for v in range(1, 5))
    + each_edge("edge [ source {} target {} weight {} ]")
    + "]\n",
    "graphml": '<graphml>\n<key id="w" for="edge" attr.name="weight"/>\n<graph edgedefault="undirected">\n'
    + "".join(f'<node id="{v}"/>\n' for v in range(1, 5))
    + each_edge('<edge source="{}" target="{}"><data key="w">{}</data></edge>')
    + "</graph>\n</graphml>\n",
    "triangle": "5\n10 7\n4 3 10\n",
    "matrix": "0 5 10 4\n5 0 7 3\n10 7 0 10\n4 3 10 0\n",
    "points": "0 0 3 4 10 2\n0 4\n",
    "andinst": "4 6\n" + each_edge("{} {} {}"),
}
