"""Kruskal's algorithm, which skips an edge if one of its ends is full. It knows nothing of crossbound."""

import json
import sys

graph = json.load(sys.stdin)
room = {bound["vertex"]: bound["upper"] for bound in graph["bounds"]}
component = {vertex: {vertex} for vertex in graph["vertices"]}
tree = []
for u, v, _cost in sorted(graph["edges"], key=lambda edge: edge[2]):
    if component[u] is not component[v] and room.get(u) != 0 and room.get(v) != 0:
        tree.append(f"{u} {v}")
        merged = component[u] | component[v]
        component.update(dict.fromkeys(merged, merged))
        room.update({end: room[end] - 1 for end in (u, v) if end in room})
print("\n".join(tree) if len(tree) == len(component) - 1 else "infeasible")
