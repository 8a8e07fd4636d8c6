"""Which axioms each problem has."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from checkers.axioms.functions import check_function
from checkers.axioms.laws import check_laws
from checkers.axioms.matroids import check_matroid
from checkers.axioms.survey import MAX_GENERATED, MAX_LISTED, Survey
from checkers.model import (
    ArborescenceInstance,
    CutLattice,
    ExplicitLattice,
    Function,
    GraphInstance,
    Instance,
    IntersectionInstance,
    IntersectionLattice,
    LatticeInstance,
    MatroidInstance,
    MatroidLattice,
    OracleLattice,
    OracleMatroid,
    PathLattice,
    RowKind,
    RowName,
    SpanningTreeInstance,
    SupermodularSystem,
)
from checkers.model.instances import for_each_problem
from checkers.model.report import Check, failed, passed
from checkers.problems.ranks import rank_function
from checkers.support.caching import per_instance


def check_axioms(instance: Instance, *, thorough: bool = False) -> list[Check]:
    """What the instance must satisfy to be an instance of its problem.

    A type that is valid by construction costs nothing. Tables and lists of bases are checked in full; so
    are oracles of at most 2^14 sets and lists of at most 2048 members, and larger ones are only sampled,
    which is `undecided`. With `thorough`, a built-in type of at most 128 sets or members has its laws
    verified by enumeration as well.
    """
    checks = list(_needed(instance))
    if thorough and all(check.holds for check in checks):
        checks += [replace(check, name=f"{check.name}-enumerated") for check in _enumerated(instance)]
    return checks


def _check_lattice(instance: LatticeInstance) -> list[Check]:
    match lattice := instance.lattice:
        case ExplicitLattice():
            return check_laws(Survey(instance, MAX_LISTED))
        case OracleLattice():
            return _check_oracle(lattice, Survey(instance, MAX_LISTED))
        case CutLattice():
            return [passed("lattice", "the s,t-cuts of a digraph are a lattice by construction")]
        case PathLattice():
            from checkers.axioms.planarity import check_planar  # loads NetworkX

            return [check_planar(lattice)]
        case IntersectionLattice():
            return _check_both(lattice.functions, instance.size)
        case SupermodularSystem():
            return [check_function(lattice.function, instance.size, lattice.implications)]
        case MatroidLattice():
            return [check_matroid(lattice.matroid, instance.size)]


def _check_oracle(lattice: OracleLattice, survey: Survey) -> list[Check]:
    """Laws that hold on a list say nothing about a member that the list leaves out."""
    if lattice.members is not None:
        for key in (lattice.top, *(member.of[0] for member in survey.separated())):
            if key is not None and key not in lattice.members:
                member = RowName.single(RowKind.MEMBER, key)
                detail = f"the oracle names {member}, which is not among the listed members"
                return [failed("lattice", detail, {"members": [member]})]
    return check_laws(survey)


def _check_both(functions: Sequence[Function], size: int) -> list[Check]:
    checks = [check_function(function, size) for function in functions]
    return [
        replace(check, detail=f"{which} function: {check.detail}")
        for which, check in zip(("first", "second"), checks, strict=True)
    ]


def _enumerated(instance: Instance) -> list[Check]:
    """The laws that `_needed` takes on trust, tried on the checkers' own rows, meets and joins."""
    if instance.size > MAX_GENERATED:
        return []
    if isinstance(instance, MatroidInstance) and 1 << instance.size <= MAX_GENERATED:
        return [check_matroid(OracleMatroid(rank_function(instance.matroid, instance.size)), instance.size)]
    if isinstance(instance, IntersectionInstance):
        instance = LatticeInstance(instance.costs, IntersectionLattice(instance.functions))
    if not isinstance(instance, LatticeInstance) or isinstance(
        instance.lattice, ExplicitLattice | OracleLattice
    ):
        return []
    survey = Survey(instance, MAX_GENERATED)
    return check_laws(survey) if survey.complete else []


def _check_graph(_: GraphInstance) -> list[Check]:
    return [passed("graph", "any multigraph is an instance by construction")]


_AXIOMS: dict[type, Callable[[Any], list[Check]]] = {
    SpanningTreeInstance: _check_graph,
    ArborescenceInstance: _check_graph,
    MatroidInstance: lambda instance: [check_matroid(instance.matroid, instance.size)],
    IntersectionInstance: lambda instance: _check_both(instance.functions, instance.size),
    LatticeInstance: _check_lattice,
}
_needed = per_instance(for_each_problem(_AXIOMS))
