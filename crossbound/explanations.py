"""A run in words, step by step, in the paper's terms. The states are the checker's, from its replay."""

from collections.abc import Iterable, Iterator
from textwrap import fill

from checkers.guarantees import guarantee
from checkers.model import (
    Answer,
    Branch,
    Cutoff,
    Discard,
    Drop,
    DropL,
    DropN,
    InputError,
    Instance,
    LiveBound,
    Order,
    Solve,
    Status,
    Take,
    Tighten,
    Trial,
)
from checkers.naming import bound_name, counted
from checkers.replay import Frame, replay
from checkers.wording import number
from crossbound.api import prove
from crossbound.results import Result
from crossbound.summaries import describe, fractional_part, joined, noun, short_name, with_decimal

WIDTH = 100
SHOWN = 24

_FIXING = "Take an element at x = 1, and charge 1 to each of its bounds."
_UPPER = f"{_FIXING} Drop a bound when left ≤ b′ + Δ − 1: taking all that is left then keeps the guarantee."
_BOTH = f"{_FIXING} Drop a bound when left ≤ 2Δ."
_PRUNING = "Last, keep an arborescence of the taken arcs."
_RULES = {
    "singh-lau": f"{_FIXING} Drop a bound when left ≤ b′ + 1 and a′ ≤ 1: it can then be missed by 1 at most.",
    "laminar": (
        f"Tighten every bound to x(δ(S)). {_FIXING} A node of the laminar family is good if it has at most "
        "α local edges. With a quarter of the nodes good non-leaves, DropN drops the children of at least "
        "half of those; with more than a quarter good leaves, DropL merges them in pairs."
    ),
    "lattice": _BOTH,
    "lattice-inclusion": _UPPER,
    "intersection": "Take an element at x ≥ 1/2, and charge its x. Drop a bound when left ≤ ⌈2b′⌉ + Δ − 1.",
    "randomized": "Sample each element with probability ρ·x, and keep a cheapest basis of the sample.",
    "arborescence-half": f"Take an arc at x ≥ 1/2, charging 1/2. Drop a bound when left < b′ + 3. {_PRUNING}",
    "arborescence-tradeoff": (
        "Take an arc at x ≥ 1 − ε, charging 1 − ε; if its tail has no bound, x ≥ ε will do. "
        f"Drop a bound when left < b′ + 5. {_PRUNING}"
    ),
    "arborescence-unweighted": (
        "Take an arc at x = 1, charging 1. Drop a bound when left ≤ b′ + 2, and take every arc whose tail "
        f"has no bound. {_PRUNING}"
    ),
    "exact": "Branch on a fractional element, until each subproblem's LP shows that it has nothing cheaper.",
}
_TERMS = (
    "An element at x = 0 is discarded. Of a bound, a′ and b′ are what remains of its lower and upper side, "
    "and left counts its undecided elements. Δ = {} is the most bounds on one element."
)


def explain(result: Result) -> str:
    """The run behind a result, up to its first illegal step if it has one, and then every check."""
    instance, answer = result.instance, result.answer
    if answer.algorithm is None:
        raise InputError("there is no run to explain: the answer names no algorithm")
    parts = [_introduction(instance, answer, answer.algorithm)]
    if answer.search is not None:
        parts.append(_search(answer))
    elif answer.trace:
        frames = replay(instance, answer, answer.algorithm, answer.parameters, prove).frames
        parts.append("\n".join(_Narrator(instance).tell(frames)).strip())
    elif answer.status is Status.SOLVED:
        parts.append("The answer has no trace, so only its end can be judged.")
    return "\n\n".join([*parts, _ending(result), str(result.report)])


def _introduction(instance: Instance, answer: Answer, algorithm: str) -> str:
    rule = _RULES.get(algorithm, _BOTH if instance.has_lower_bounds else _UPPER)
    terms = "" if algorithm in ("exact", "randomized") else " " + _TERMS.format(instance.frequency)
    promise = guarantee(instance, algorithm, answer.parameters).statement
    return f"{algorithm} on {describe(instance)}\nGuarantee: {promise}\n\n{_wrapped(rule + terms)}"


def _search(answer: Answer) -> str:
    nodes = answer.search or ()
    branches, cutoffs = (sum(isinstance(node, kind) for node in nodes) for kind in (Branch, Cutoff))
    return (
        f"The search branches {counted(branches, 'time')}. Of its leaves, {cutoffs} hold nothing cheaper and "
        f"{len(nodes) - branches - cutoffs} are infeasible."
    )


def _ending(result: Result) -> str:
    answer = result.answer
    if answer.status is Status.STUCK:
        return "No step applies here: the run is stuck."
    if answer.selected is None or not set(answer.selected) <= set(range(result.instance.size)):
        return f"The run ends as {answer.status}."
    cost = with_decimal(sum(result.instance.costs[element] for element in answer.selected))
    return _wrapped(f"The result costs {cost}: {_names(result.instance, answer.selected) or 'nothing'}.")


def _wrapped(text: str, first: str = "", others: str = "") -> str:
    """Lines never break at an equals sign."""
    glued = fill(text.replace(" = ", "\0=\0"), WIDTH, initial_indent=first, subsequent_indent=others)
    return glued.replace("\0", " ")


def _names(instance: Instance, elements: Iterable[int]) -> str:
    return joined((short_name(instance, element) for element in sorted(elements)), SHOWN)


class _Narrator:
    def __init__(self, instance: Instance) -> None:
        self.instance, self.noun = instance, noun(instance)

    def tell(self, frames: Iterable[Frame]) -> Iterator[str]:
        iteration = 0
        for frame in frames:
            if isinstance(frame.step, Solve):
                iteration += 1
                undecided, bounds = counted(len(frame.after.undecided), self.noun), len(frame.after.bounds)
                yield f"\nIteration {iteration}: {undecided} undecided, {counted(bounds, 'bound')} live"
            for line in self._step(frame):
                yield _wrapped(line, "  ", "      ")

    def _step(self, frame: Frame) -> Iterable[str]:
        before, after = frame.before, frame.after
        match frame.step:
            case Solve():
                return self._vertex(frame)
            case Discard():
                gone = before.undecided - after.undecided
                return [f"Discard {counted(len(gone), self.noun)} at 0: {_names(self.instance, gone)}."]
            case Take(elements):
                return [f"Take {_names(self.instance, elements)}.", *self._changes("That leaves", frame)]
            case Tighten():
                return self._changes("Tighten:", frame) or ["Every bound is tight already."]
            case Drop(bounds):
                lines = [f"Drop {self._bound(each, before.bounds[each])}." for each in bounds]
                return lines[:SHOWN] + ([f"Drop {len(lines) - SHOWN} more."] if lines[SHOWN:] else [])
            case Order(bounds):
                return [f"Siblings stand in the order {joined(map(str, bounds), SHOWN)}."]
            case Trial(sample):
                return [f"A trial samples {_names(self.instance, sample) or 'nothing'}."]
            case DropN() | DropL():
                return self._round(frame.step, frame)

    def _vertex(self, frame: Frame) -> Iterator[str]:
        x = {element: value for element, value in sorted(frame.x.items()) if value}
        value = sum(self.instance.costs[element] * share for element, share in x.items())
        spent = sum(self.instance.costs[element] for element in frame.after.chosen)
        yield f"The LP's optimum is {with_decimal(value)}" + (
            f", with {number(spent)} spent." if spent else "."
        )
        if fractional := fractional_part(self.instance, x, SHOWN):
            yield f"Its vertex is fractional: {fractional}."
        else:
            yield "Its vertex is integral."

    def _changes(self, lead: str, frame: Frame) -> list[str]:
        old = frame.before.bounds
        changed = [
            f"{self._name(each)} at {_sides(bound)}"
            for each, bound in frame.after.bounds.items()
            if bound[1:] != old[each][1:]
        ]
        return [f"{lead} {joined(changed, SHOWN // 2)}."] if changed else []

    def _round(self, step: DropN | DropL, frame: Frame) -> Iterator[str]:
        sizes = (
            f"The family goes from {len(frame.before.bounds)} to {counted(len(frame.after.bounds), 'node')}"
        )
        if isinstance(step, DropN):
            dropped = joined(
                self._name(each) for each in frame.before.bounds if each not in frame.after.bounds
            )
            yield f"DropN at α = {step.alpha}. Good non-leaves: {joined(map(self._name, step.parents))}."
            yield f"Their children are dropped: {dropped}."
        else:
            yield f"DropL at α = {step.alpha}."
            for merge in step.merges[:SHOWN]:
                merged = f"bound {merge.into}, with {_sides(frame.after.bounds[merge.into])}"
                yield f"Merge {self._name(merge.leaf)} and {self._name(merge.partner)} into {merged}."
            if step.leftovers:
                yield f"Without a partner, and so dropped: {joined(map(self._name, step.leftovers))}."
        yield f"{sizes}. By Lemma 3, this round adds at most 4α = {4 * step.alpha} to a load."

    def _name(self, bound: int) -> str:
        return bound_name(self.instance, bound)

    def _bound(self, each: int, bound: LiveBound) -> str:
        return f"{self._name(each)}: left = {len(bound.elements)}, {_sides(bound)}"


def _sides(bound: LiveBound) -> str:
    sides = (("a′", bound.lower), ("b′", bound.upper))
    return " and ".join(f"{name} = {number(side)}" for name, side in sides if side is not None)
