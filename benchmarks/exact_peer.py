"""The peer of `exact`: SCIP, in floats and without a proof, on a degree-bounded spanning tree.

It starts with the subtour rows that the first LP needs, and adds others as they are violated.

    python -m benchmarks.exact_peer READY.pickle SECONDS
"""

import json
import pickle
import sys
from pathlib import Path
from time import process_time

import networkx as nx
import pyscipopt as scip
from pyscipopt import SCIP_RESULT as Result

from benchmarks import baseline


class LazySubtours(scip.Conshdlr):
    def __init__(self, edges, variables):
        self.edges, self.variables = edges, variables

    def overfull_blocks(self, solution):
        support = nx.Graph()
        for (u, v, _), variable in zip(self.edges, self.variables, strict=True):
            if (value := self.model.getSolVal(solution, variable)) > 1e-6:
                support.add_edge(u, v, x=value)
        blocks = nx.biconnected_components(support)
        return [block for block in blocks if support.subgraph(block).size("x") > len(block) - 1 + 1e-4]

    def add_row(self, members, upper, **options):
        self.model.addCons(scip.quicksum(self.variables[edge] for edge in members) <= upper, **options)

    def separate(self, if_none):
        blocks = self.overfull_blocks(None)
        for block in blocks:
            self.add_row(baseline.inside(self.edges, block), len(block) - 1, removable=True)
        return {"result": Result.CONSADDED if blocks else if_none}

    def conssepalp(self, *_):
        return self.separate(Result.DIDNOTFIND)

    def consenfolp(self, *_):
        return self.separate(Result.FEASIBLE)

    def consenfops(self, *_):
        return self.separate(Result.FEASIBLE)

    def conscheck(self, _constraints, solution, *_):
        return {"result": Result.INFEASIBLE if self.overfull_blocks(solution) else Result.FEASIBLE}

    def conslock(self, _constraint, _kind, positive, negative):
        for variable in self.variables:
            self.model.addVarLocks(variable, negative, positive)


def search(order, edges, bounds, seconds):
    """The optimum, or None if `seconds` of search did not prove it; and the processor time of that search."""
    _, binding = baseline.floating(order, edges, bounds)
    model = scip.Model()
    model.hideOutput()
    subtours = LazySubtours(edges, [model.addVar(vtype="B", obj=cost) for _, _, cost in edges])
    model.includeConshdlr(
        subtours, "subtours", "", enfopriority=-1, chckpriority=-1, sepafreq=1, needscons=False
    )
    model.addCons(scip.quicksum(subtours.variables) == order - 1)
    for members, upper in bounds + [row for row in binding if row not in bounds]:
        subtours.add_row(members, upper)
    # Reductions that need to see every row are unsound beside lazy ones.
    for reduction in ("allowstrongdualreds", "allowweakdualreds", "usesymmetry"):
        model.setParam(f"misc/{reduction}", 0)
    model.setParams({"timing/clocktype": 1, "limits/time": seconds})
    start = process_time()
    model.optimize()
    return round(model.getObjVal()) if model.getStatus() == "optimal" else None, process_time() - start


if __name__ == "__main__":
    print(json.dumps(search(*pickle.loads(Path(sys.argv[1]).read_bytes()), float(sys.argv[2]))))
