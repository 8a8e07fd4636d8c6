"""Tamper with right certificates, and with their instances. What is still accepted must be true."""

from collections import Counter
from fractions import Fraction
from random import Random

from checkers import kernel
from checkers.formats import instance_to_json
from checkers.problems.bridge import plain
from tests.checkers.definitions import holds, load
from tests.checkers.kernel.searches import cases
from tests.conftest import PROFILE

NODES = ("cut", "fix", "cutoff", "farkas")
SEEDS, TRIALS = (8, 2000) if PROFILE == "long" else (1, 120)


def test_the_right_certificates_pass_and_hold_every_kind_of_node(run):
    seen = Counter()
    for instance, answer, _, vertices in cases(SEEDS):
        status, facts = run(instance_to_json(instance), answer)
        assert status == 0, facts
        if "selected" in answer:
            least = min(sum(instance.costs[e] * value for e, value in x.items()) for x in vertices)
            assert Fraction(facts["lp_bound"]) == least < int(facts["integer_bound"]) == int(facts["cost"])
        else:
            assert facts == {"infeasible": "integer"}
        for [(key, content)] in map(dict.items, answer["search"]):
            seen.update([key] if key == "branch" else [key, *(f"{row[0]} in {key}" for row in content)])
    assert {
        "branch",
        *NODES,
        "element in cut",
        "cut in cut",
        "cut in fix",
        "cut in cutoff",
        "cut in farkas",
    } <= seen.keys()


def tampered_rows(rng, rows, size):
    rows = list(rows) or [("bound", (0,), 0)]
    kind, of, weight = rows.pop(rng.randrange(len(rows)))
    other = rng.randrange(-1, size + 1)
    weights = [-weight, 2 * weight, weight + Fraction(rng.randint(-6, 6), 6)]
    changes = [
        [],
        [(kind, of, rng.choice(weights))],
        [(kind, rng.choice([of[1:], (*of, other), (*of[1:], other), of * 2]), weight)],
        [
            (kind, of, weight),
            (rng.choice(["cut", "bound", "element"]), (rng.randrange(3),), rng.choice(weights)),
        ],
    ]
    return rows + rng.choice(changes)


def tampered_search(rng, nodes, size):
    nodes, at = list(nodes), rng.randrange(len(nodes))
    [(key, content)] = nodes[at].items()
    way = rng.randrange(6)
    if way == 0 and len(nodes) > 1:
        del nodes[at]
    elif way == 1:
        nodes.insert(rng.randrange(len(nodes)), nodes.pop(at))
    elif key == "branch":
        nodes[at] = {key: rng.randrange(-1, size + 1)}
    elif way == 2:
        nodes[at] = {rng.choice(NODES): content}
    elif way == 3:
        nodes.insert(at, {rng.choice(["cut", "fix"]): tampered_rows(rng, content, size)})
    else:
        nodes[at] = {key: tampered_rows(rng, content, size)}
    return nodes


def tamper(rng, case, costs, bounds, answer):
    """Change one of the last three, in place."""
    size, way = len(costs), rng.randrange(9)
    if way == 0:
        costs[rng.randrange(size)] += rng.choice([-40, -10, -1, Fraction(-1, 2), 1, 10])
    elif way == 1:
        elements, lower, upper = bounds[at := rng.randrange(len(bounds))]
        bounds[at] = (elements, *(side and side + rng.randint(-1, 1) for side in (lower, upper)))
    elif way == 2:
        answer["selected"] = rng.choice([*case.solutions, rng.sample(range(size), rng.randrange(size))])
    elif way == 3:
        best = sum(costs[e] for e in answer.get("selected", ()))
        claims = [{"status": "infeasible"}, {"status": "undecided", "lower_bound": best + rng.randint(-2, 2)}]
        answer |= rng.choice(claims)
    elif way == 4:
        rows = tampered_rows(rng, answer.get("lp", {}).get("dual", ()), size)
        answer |= rng.choice([{"lp": {"dual": rows}}, {"farkas": rows}])
    else:
        answer["search"] = tampered_search(rng, answer["search"], size)


def document(instance, costs, bounds):
    given = plain(instance)
    if "edges" in given:
        given["edges"] = [(u, v, cost) for (u, v, _), cost in zip(given["edges"], costs, strict=True)]
    keyed = (zip(("elements", "lower", "upper"), bound, strict=True) for bound in bounds)
    return given | {"costs": costs, "bounds": [{k: v for k, v in pairs if v is not None} for pairs in keyed]}


def is_true(facts, answer, case, costs, bounds):
    def within(points):
        return [sum(costs[e] * x[e] for e in x) for x in points if all(holds(row, x) for row in bounds)]

    whole = within(dict.fromkeys(solution, 1) for solution in case.solutions)
    relaxed = whole + within(case.vertices)
    x = dict.fromkeys(answer.get("selected", ()), 1)
    tests = {
        "cost": lambda cost: tuple(sorted(x)) in case.solutions and cost == sum(costs[e] for e in x),
        "loads": lambda loads: loads == [load(x, elements) for elements, _, _ in bounds],
        "violation": lambda violation: (violation == 0) == bool(within([x])),
        "lp_bound": lambda bound: all(bound <= cost for cost in relaxed),
        "integer_bound": lambda bound: all(bound <= cost for cost in whole),
        "infeasible": lambda which: not {"integer": whole, "relaxation": relaxed}[which],
    }
    return all(tests[key](fact) for key, fact in facts.items())


def test_whatever_is_still_accepted_is_true():
    rng, seen = Random(0), Counter()
    for case in cases(SEEDS):
        instance = case.instance
        rows = [
            (held, b.lower, b.upper) for held, b in zip(instance.bound_elements, instance.bounds, strict=True)
        ]
        for _ in range(TRIALS):
            costs, bounds, answer = list(instance.costs), list(rows), dict(case.answer)
            for _ in range(rng.randint(1, 3)):
                tamper(rng, case, costs, bounds, answer)
            try:
                facts = kernel.verify(kernel.instance_of(document(instance, costs, bounds)), answer)
            except kernel.Wrong:
                claim = {"integer_bound": sum(costs[e] for e in answer.get("selected", ()))}
                seen["refused" if is_true(claim, answer, case, costs, bounds) else "refused a falsehood"] += 1
                continue
            assert is_true(facts, answer, case, costs, bounds), (instance, costs, bounds, answer)
            if answer["search"] != case.answer["search"]:
                seen.update({f"accepted with {key}" for node in answer["search"] for key in node})
    assert len(seen) == 7 and min(seen.values()) >= 20, seen
