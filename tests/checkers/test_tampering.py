"""Every field of a right answer is changed in turn. What still passes must still be true."""

from fractions import Fraction

import pytest

from checkers.formats import answer_from_json, answer_to_json, read_instance
from checkers.judge import check
from checkers.model import InputError, Parameters, Residual
from checkers.problems.programs import Program
from checkers.replay import replay
from checkers.support.linear import exact_rank
from refimpl import prove, solve
from tests.checkers.judged import CHAIN, NET, NO_POINT, SPREAD
from tests.files import CASES


def places(node, path=()):
    children = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    for key, child in children:
        yield node, key, (*path, key)
        yield from places(child, (*path, key))


def changes(holder, key):
    """Each way to alter holder[key], as a name and the holder's new content."""
    value = holder[key]
    if isinstance(holder, list):
        yield "removed", holder[:key] + holder[key + 1 :]
        yield "doubled", holder[: key + 1] + holder[key:]
    elif key.isdigit():
        yield "removed", {other: holder[other] for other in holder if other != key}
    replacements = {}
    if key == "status":
        replacements = {
            status: status for status in ("solved", "infeasible", "stuck", "undecided") if status != value
        }
    elif type(value) is int:
        replacements = {"raised": value + 1, "negative": -1 - value, "huge": 10**6}
    elif isinstance(value, str) and value[-1].isdigit():
        replacements = {
            "raised": str(Fraction(value) + Fraction(1, 10**30)),
            "negative": str(-1 - Fraction(value)),
        }
    for name, replacement in replacements.items():
        altered = holder.copy()
        altered[key] = replacement
        yield name, altered


def tampered(document):
    """Each altered copy, named like "take elements removed"."""
    for holder, key, path in places(document):
        step = document["trace"][path[1]]["step"] if path[0] == "trace" and len(path) > 1 else path[0]
        field = [part for part in path[1:] if isinstance(part, str) and not part.isdigit()][-1:]
        for name, content in changes(holder, key):
            yield " ".join([step, *field, name]), with_content(document, path[:-1], content)


def with_content(node, path, content):
    if not path:
        return content
    copy = node.copy()
    copy[path[0]] = with_content(node[path[0]], path[1:], content)
    return copy


def proved_bound(program, multipliers, costs):
    reduced, bound = {element: costs[element] for element in program.residual.undecided}, 0
    for name, weight in multipliers:
        row = program.row(name)
        bound += weight and weight * (row.lower if weight > 0 else row.upper)
        for element in row.elements:
            reduced[element] -= weight
    return bound + sum(min(0, cost) for cost in reduced.values())


def assert_certificates_are_valid(instance, answer, algorithm, parameters):
    """By their definitions: a changed certificate may well be another valid one."""
    initial = Residual.initial(instance)
    if answer.farkas:
        assert proved_bound(Program(instance, initial), answer.farkas.multipliers, [0] * instance.size) > 0
    frames = replay(instance, answer, algorithm, parameters, prove).frames if answer.trace else ()
    solves = [(frame.after, frame.step.lp) for frame in frames if frame.step.step == "solve"]
    for residual, lp in [(initial, answer.lp)] * bool(answer.lp) + solves:
        program = Program(instance, residual)
        assert proved_bound(program, lp.dual, instance.costs) == lp.value
        rows, columns = list(map(program.row, lp.tight)), {e for e, value in lp.x.items() if 0 < value < 1}
        assert all(sum(lp.x.get(e, 0) for e in row.elements) in (row.lower, row.upper) for row in rows)
        assert exact_rank(dict.fromkeys(columns.intersection(row.elements), 1) for row in rows) == len(
            columns
        )


HARMLESS = {
    "format raised": "format 2 holds all of format 1",
    "solve doubled": "solving twice is legal",
    "solve removed": "so is not solving again while x stays an optimal vertex",
    "discard doubled": "the second has nothing to discard",
    "discard removed": "a later discard removes the same zeros",
    "tighten doubled": "the second changes nothing",
    "tighten removed": "the bounds were tight, or no round follows",
    "drop bounds removed": "a bound may stay live, if the later points meet it",
    "drop-l into raised": "any new number will do",
    "drop-l into huge": "any new number will do",
    "parameters alpha raised": "the caller's parameters win",
    "parameters alpha huge": "the caller's parameters win",
}
# Any weights make a valid fixing or cut. NET's leaf needs no fixing, and its bound has room to spare.
ROOM_TO_SPARE = [
    *(f"search fix {change}" for change in ("raised", "removed", "doubled", "negative")),
    *(
        f"search {change}"
        for change in ("removed", "doubled", "cut negative", "cutoff raised", "cutoff doubled")
    ),
]
RUNS = {
    "singh-lau": (NET, "singh-lau", None, ()),
    # A round is legal at any larger α too.
    "drop-l": (NET, "laminar", "auto", ["drop-l alpha raised"]),
    "drop-n": (CHAIN, "laminar", 24, ()),
    # R holds several bases of one cost, and elements that were not certain.
    "randomized": (SPREAD, "randomized", None, ["selected raised", "trial doubled", "trial sample removed"]),
    # There are two optima.
    "exact": (NET, "exact", None, ["selected raised", *ROOM_TO_SPARE]),
    "infeasible": (NO_POINT, "additive", None, ()),
    "stuck": ("lattice-stuck", "lattice", None, ()),
    "inclusion": ("inclusion-drop-rule", "lattice-inclusion", None, ()),
    "intersection": ("arborescence-lost-as-intersection", "intersection", None, ()),
    # An arc that the arborescence does not use need not be taken.
    "arborescence": ("arborescence-lost", "arborescence-half", None, ["take elements removed"]),
}


@pytest.mark.parametrize(("instance", "algorithm", "alpha", "also_harmless"), RUNS.values(), ids=RUNS)
def test_each_wrong_change_is_rejected(instance, algorithm, alpha, also_harmless):
    instance = read_instance(CASES / f"{instance}.json") if isinstance(instance, str) else instance
    parameters, rejected = Parameters(alpha=alpha), 0
    for name, document in tampered(answer_to_json(solve(instance, algorithm, parameters))):
        in_certificate = not {"dual", "tight", "farkas"}.isdisjoint(name.split())
        if in_certificate and instance.size > 8:  # the small runs cover certificates
            continue
        try:
            answer = answer_from_json(document)
        except InputError:
            continue
        if not check(instance, answer, algorithm=algorithm, parameters=parameters, prover=prove):
            rejected += 1
        elif in_certificate:
            assert_certificates_are_valid(instance, answer, algorithm, parameters)
        else:
            assert name in (*HARMLESS, *also_harmless)
    assert rejected >= 20
