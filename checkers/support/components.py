"""Union-find, for the checks that must start faster than NetworkX loads."""


class Components:
    """The connected components of a graph on 0, ..., `order` − 1 whose edges arrive one at a time."""

    def __init__(self, order: int) -> None:
        self._parent = list(range(order))

    def find(self, vertex: int) -> int:
        """The one vertex that stands for the component of `vertex`."""
        parent = self._parent
        while (above := parent[vertex]) != vertex:
            parent[vertex] = vertex = parent[above]
        return vertex

    def join(self, u: int, v: int) -> bool:
        """Add an edge, and say whether it joined two components."""
        u, v = self.find(u), self.find(v)
        self._parent[v] = u
        return u != v
