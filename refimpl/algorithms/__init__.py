"""One module for each algorithm, named after it, with its function `solve`; and the loop that they share."""

from dataclasses import replace
from importlib import import_module
from pkgutil import iter_modules

from checkers.model import Answer, InputError, Instance, Parameters

_MODULES = {module.name.replace("_", "-"): f"{__name__}.{module.name}" for module in iter_modules(__path__)}
_DEFAULTS = Parameters()


def solve(
    instance: Instance, algorithm: str, parameters: Parameters = _DEFAULTS, time_limit: float | None = None
) -> Answer:
    """Run an algorithm, and return its answer with certificates and trace. `time_limit` is for `exact`.

    This neither tests the algorithm's hypotheses nor checks the answer; `crossbound.solve` does both.
    """
    if algorithm == "exact":
        answer: Answer = import_module(_MODULES[algorithm]).solve_exactly(instance, time_limit)
    elif algorithm in _MODULES and hasattr(module := import_module(_MODULES[algorithm]), "solve"):
        answer = module.solve(instance, parameters)
    else:
        raise InputError(f"there is no algorithm {algorithm!r} for {instance.problem}")
    return replace(answer, algorithm=algorithm, parameters=parameters)
