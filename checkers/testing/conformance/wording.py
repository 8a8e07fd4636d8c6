"""A validation, in words for a person."""

import json
import textwrap
from dataclasses import replace
from typing import Any

from checkers.formats import dumps, instance_to_json
from checkers.model import Instance
from checkers.model.naming import counted
from checkers.model.report import Outcome
from checkers.testing.conformance.failures import Counterexample, FailureKind, size_of
from checkers.testing.conformance.settings import Settings
from checkers.testing.conformance.statistics import Statistics
from checkers.testing.strategies import Features

KINDS = {
    FailureKind.WRONG_ANSWER: "a wrong answer",
    FailureKind.FALSE_INFEASIBLE: 'a false "infeasible"',
    FailureKind.CRASH: "a crash",
    FailureKind.TIMEOUT: "a time-out",
    FailureKind.GARBAGE: "garbage",
    FailureKind.CHANGED_INPUT: "a changed input",
}

_NEVER_SIMPLER = (
    *("negative_costs", "rational_costs", "huge_costs", "close_costs"),
    *("loops", "parallel_edges", "lower_bounds"),
)

_INDENT = 12
_SHOWN_LINES = 12
_SHOWN_WIDTH = 200


def row(label: str, text: str) -> str:
    return f"  {label:<{_INDENT - 2}}" + text.rstrip().replace("\n", "\n" + " " * _INDENT)


def instance_row(instance: Instance) -> str:
    document = instance_to_json(instance)
    del document["format"]
    return row("instance", dumps(document))


def passing(counts: Statistics) -> str:
    cases = f"{counted(counts.cases, 'case')} without a failure"
    if not counts.solutions:
        return f"{cases}, but no solution was judged"
    if counts.unrounded:
        return f"{cases}, but in {counts.unrounded} no solution was judged"
    return cases


def caveats(counts: Statistics, settings: Settings) -> list[str]:
    generated = settings.instances is None
    candidates = {
        f"{counted(counts.unrounded, 'answer')} had only an LP point, so rounding was not tested there": (
            counts.unrounded
        ),
        f"{counted(counts.stuck, 'run')} ended stuck, and gave no solution": counts.stuck,
        "no case was fractional, so nothing had to be rounded": generated and not counts.fractional,
        "no solution could have missed the guarantee on loads; return a trace, so that each step is judged": (
            generated and counts.vacuous_loads == counts.solutions > 0 and not counts.traces
        ),
    }
    return [text for text, holds in candidates.items() if holds]


def coverage(counts: Statistics) -> list[str]:
    checks = counts.checks
    judged = (
        f"{counted(counts.solutions, 'solution')} ({counts.rounded} to fractional cases)",
        counted(counts.lp_points, "LP point"),
        counted(counts.traces, "trace"),
    )
    rows = {
        "cases": f"{counts.cases}: {counts.fractional} fractional, {counts.infeasible} infeasible",
        "judged": ", ".join(judged),
        "checks": f"{checks[Outcome.PASS]} passed, {checks[Outcome.VACUOUS]} vacuous, "
        f"{checks[Outcome.UNDECIDED]} undecided",
    }
    if counts.solutions:
        rows["loads"] = (
            f"{counts.exceeded_loads} missed a bound, {counts.tight_loads} by all that is allowed; "
            f"the nearest used {counts.load_share * 100 // 1}% of the allowance"
            if counts.exceeded_loads
            else "every solution met every bound"
        )
    if counts.cost_share is not None:
        rows["costs"] = (
            f"{counts.tight_costs} at the limit; the nearest was {counts.cost_share * 100 // 1}% of it"
        )
    return [row(label, text) for label, text in rows.items()]


def failure(found: Counterexample, settings: Settings) -> list[str]:
    size = size_of(found.instance)
    if found.found_at is not None and size_of(found.found_at) != size:
        size += f", shrunk from {size_of(found.found_at)}"
    if settings.shrink and not found.minimal:
        size += "; there may be a smaller one"
    lines = [row("why", _printable(found.detail)), row("size", size), instance_row(found.instance)]
    if found.answer_text.strip():
        lines.append(row("answer" if found.answer else "stdout", _excerpt(found.answer_text)))
    if found.log and found.output is None:
        lines.append(row("traceback", textwrap.dedent(found.log)))
    elif found.log:
        lines.append(row("stderr", _excerpt("\n".join(found.log.splitlines()[-_SHOWN_LINES:]))))
    if settings.shrink and (needed := _telling_features(found, settings.features)):
        flags = " ".join(f"--no-{name.replace('_', '-')}" for name in needed)
        keywords = ", ".join(f"{name}=False" for name in needed)
        switch = f"Features({keywords})" if found.output is None else flags
        lines.append(row("hint", f"if your program does not claim to handle such instances, use {switch}"))
    if found.flaky:
        lines.append(
            row("flaky", "a later run on this instance did not fail in this way, so a replay may pass")
        )
    if found.output is None:
        lines.append(row("replay", _python_replay(found.instance, settings)))
    return lines


def _python_replay(instance: Instance, settings: Settings) -> str:
    defaults = Settings(settings.algorithm, settings.prover)
    options = "".join(
        f", {name}={getattr(settings, name)!r}"
        for name in ("parameters", "timeout", "tolerance", "against")
        if getattr(settings, name) != getattr(defaults, name)
    )
    return (
        "from fractions import Fraction; from crossbound import *; from crossbound.testing import validate\n"
        f"instance = {instance!r}\n"
        f"print(validate(implementation, {settings.algorithm!r}, instances=[instance]{options}))"
    )


def _telling_features(found: Counterexample, features: Features) -> list[str]:
    """Those of the instance's features that shrinking removes, unless the failure needs them."""
    if not features.admits(found.instance):
        return []

    def admitted_without(name: str) -> bool:
        off: dict[str, Any] = {name: False}
        return replace(features, **off).admits(found.instance)

    names = ("string_names", "odd_names") if features.integer_names else ()  # shrinking renames to integers
    needed = [name for name in (*_NEVER_SIMPLER, *names) if not admitted_without(name)]
    return needed + ["infeasible"] * (found.infeasible and features.infeasible)


def _excerpt(text: str) -> str:
    lines = text.strip("\n").split("\n", _SHOWN_LINES)
    shown = [line[:_SHOWN_WIDTH] + " ..." * (len(line) > _SHOWN_WIDTH) for line in lines[:_SHOWN_LINES]]
    return "\n".join(map(_printable, shown + ["..."] * (len(lines) > _SHOWN_LINES)))


def _printable(text: str) -> str:
    """A program's output must not steer the terminal."""
    return "".join(char if char.isprintable() else json.dumps(char)[1:-1] for char in text)
