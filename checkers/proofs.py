"""The paper's arguments, run on an answer's own vertices and merged into a few checks."""

import logging
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from checkers.arguments.blocks import check_lemma_3
from checkers.arguments.progress import check_lemma_1, check_lemma_2
from checkers.axioms import check_star
from checkers.claims.relaxation import Relaxation, exact_point
from checkers.counting import check_counting
from checkers.model import Answer, Instance, LatticeInstance, LimitReached, SpanningTreeInstance, Status
from checkers.model.report import Check, Outcome, passed, undecided, vacuous
from checkers.runs.base import Run, Vertex
from checkers.runs.forest import Forest
from checkers.runs.laminar import LaminarRun
from checkers.uncrossing import build_family, check_family

_progress = logging.getLogger("crossbound.progress")

_LEMMA_4 = ("inequality-2", "lemma-4")


def check_proofs(relaxation: Relaxation, answer: Answer, run: Run | None) -> list[Check]:
    """Uncrossing and counting at each vertex of a legal `run`, or else at the first LP's; and Lemmas 2 and 3.

    `answer` names the algorithm, if one applies, and its parameters.
    """
    instance = relaxation.instance
    checks = [_star(instance)] if answer.algorithm == "lattice" else []
    try:
        vertices = run.vertices if run is not None and run.vertices else _first_vertex(relaxation, answer)
    except LimitReached as limit:
        return [*checks, undecided("uncrossing", f"there is no verified vertex: {limit}")]
    by_name = defaultdict(list)
    for index, vertex in enumerate(vertices):
        _progress.info("the proofs at LP %d of %d", index + 1, len(vertices))
        forest = run.solved_forests[index] if isinstance(run, LaminarRun) and run.vertices else None
        for check in _at_vertex(instance, answer, vertex, forest):
            by_name[check.name].append((index, check))
    checks += [_merged(found, len(vertices)) for found in by_name.values()]
    if isinstance(run, LaminarRun) and run.vertices:
        checks.append(check_lemma_2(run.rounds))
        if run.finished:
            checks += check_lemma_3(run.instance, run.solved_forests[0], run.rounds, run.state.chosen)
    return checks


def _star(instance: Instance) -> Check:
    """Information only: a run that finishes has the guarantee without (*), and (*) does not ensure it."""
    assert isinstance(instance, LatticeInstance)
    star = check_star(instance)
    return (
        star if star.holds else vacuous(star.name, f"not needed, and not shown: {star.detail}", star.witness)
    )


def _first_vertex(relaxation: Relaxation, answer: Answer) -> list[Vertex]:
    """A claimed point that is no vertex has its own failure, and the arguments say nothing of it."""
    if relaxation.claim is not None:
        x = exact_point(relaxation.claim.x) if relaxation.is_vertex else None
    else:
        x = None if answer.status is Status.INFEASIBLE else relaxation.optimum
    return [] if x is None else [Vertex(relaxation.residual, x)]


def _at_vertex(instance: Instance, answer: Answer, vertex: Vertex, forest: Forest | None) -> Iterator[Check]:
    try:
        yield _uncrossing(instance, vertex)
        if answer.algorithm == "laminar":
            assert isinstance(instance, SpanningTreeInstance)
            first = Forest.of(instance, range(len(instance.bounds))) if forest is None else forest
            yield from check_lemma_1(instance, first, *vertex)
        elif answer.algorithm is not None:
            for check in check_counting(instance, answer.algorithm, answer.parameters, *vertex):
                yield _excused(check, answer)
    except LimitReached as limit:
        yield undecided("counting", str(limit))


def _uncrossing(instance: Instance, vertex: Vertex) -> Check:
    family = build_family(instance, *vertex)
    checks = check_family(instance, *vertex, family)
    for check in checks:
        if not check.holds:
            return replace(check, name="uncrossing", detail=f"{check.name}: {check.detail}")
    shape = next(check.detail for check in checks if check.name == "family-uncrossed")
    detail = f"{shape}; independent, spanning all tight rank rows, and with the tight bounds determining x"
    return passed("uncrossing", detail, {"family": family})


def _excused(check: Check, answer: Answer) -> Check:
    """Lemma 4 is false for lattices. A run that finishes all the same is right."""
    finished = answer.status is Status.SOLVED and answer.selected is not None
    if finished and answer.algorithm == "lattice" and check.name in _LEMMA_4 and check.status is Outcome.FAIL:
        return vacuous(check.name, f"not needed, since the run finishes: {check.detail}", check.witness)
    return check


def _merged(found: Sequence[tuple[int, Check]], vertices: int) -> Check:
    """The most telling of one check's results, which is the earliest among equals."""

    def interest(check: Check) -> int:
        if check.status is Outcome.VACUOUS:
            return 3 if check.witness is None else 1
        return {Outcome.FAIL: -1, Outcome.UNDECIDED: 0, Outcome.PASS: 2}[check.status]

    index, check = min(found, key=lambda result: interest(result[1]))
    if vertices == 1:
        return check
    if check.status is Outcome.PASS:
        held = sum(each.status is Outcome.PASS for _, each in found)
        scope = (
            f"all {vertices} LPs" if held == vertices else f"{held} of {vertices} LPs (the rest do without)"
        )
        return replace(check, detail=f"holds at {scope}; at LP {index + 1}: {check.detail}")
    if interest(check) == 3:
        return replace(check, detail=f"needed at none of the {vertices} LPs; at LP 1: {check.detail}")
    return replace(check, detail=f"at LP {index + 1} of {vertices}: {check.detail}")
