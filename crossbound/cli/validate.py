"""Test a program that reads an instance on stdin and prints an answer."""

import os
import shlex
import shutil
import signal
import sys
import tempfile
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import fields
from pathlib import Path

from checkers.formats import dumps, read_instance
from checkers.model import InputError, Parameters
from checkers.testing.conformance import Command, Counterexample, Validation
from checkers.testing.conformance.campaign import Campaign
from checkers.testing.conformance.settings import Settings
from checkers.testing.conformance.wording import row
from checkers.testing.conformance.workers import local_workers
from checkers.testing.strategies import Features
from crossbound.cli.exits import Exit
from crossbound.cli.options import add_algorithm_options, add_json_option, parameters_from
from refimpl import prove

_JUDGING_FLAGS = ("algorithm", "alpha", "epsilon", "tolerance", "against")


def configure(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s --algorithm A --command CMD [--examples N] [--seed S] [--save DIR] [options]"
    add = parser.add_argument
    add("--command", required=True, metavar="CMD", help="a line for /bin/sh, run once for each instance")
    add_algorithm_options(parser, required=True)
    add("--examples", type=int, default=Settings.examples, metavar="N", help="cases (default %(default)s)")
    add("--seed", type=int, default=Settings.seed, metavar="S", help="fixes the run (default %(default)s)")
    add("--save", type=Path, metavar="DIR", help="where a counterexample goes (default: a temporary folder)")
    add("--replay", type=Path, metavar="INSTANCE", help="run this one instance, and generate none")
    add("--timeout", metavar="SECONDS", help=f"for one case (default {Settings.timeout})")
    add("--tolerance", metavar="T", help="read an LP point in floats as the exact vertex within T")
    add("--against", choices=("lp", "optimum"), help="what the cost is held against (default lp)")
    add("--jobs", type=int, default=1, metavar="J", help="processes; the result is the same (default 1)")
    add("--no-shrink", dest="shrink", action="store_false", help="report a failure as it is found")
    add_json_option(parser)
    _add_feature_options(parser)


def _add_feature_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group(
        "features", "Switch off what your program does not claim to support."
    ).add_argument
    for feature in fields(Features):
        name, default, text = feature.name, feature.default, feature.metadata["help"]
        flag = name.replace("_", "-")
        if default is True:
            add(f"--no-{flag}", dest=name, action="store_false", help=f"leave out {text}")
        elif default is False:
            add(f"--{flag}", action="store_true", help=f"also generate {text}")
        elif isinstance(default, frozenset):
            choices = [choice for choice in feature.metadata["choices"] if choice != "oracle"]
            text += f": some of {', '.join(choices)}"
            if further := [choice for choice in choices if choice not in default]:
                text += f" (by default not {', '.join(further)})"
            add(f"--{flag}", type=lambda names: names.split(","), default=default, metavar="A,B", help=text)
        else:
            add(f"--{flag}", type=int, default=default, metavar="N", help=f"{text} (default {default})")


def run(args: Namespace) -> Exit:
    if args.jobs < 1:
        raise InputError(f"--jobs: is {args.jobs}, but should be positive")
    if args.save is not None:
        _require_writable(args.save)
    campaign = Campaign(Command(args.command), _settings(args))
    try:
        with _signals_interrupt(), local_workers(args.jobs) if args.jobs > 1 else nullcontext() as executor:
            campaign.run(executor)
    except KeyboardInterrupt:
        if campaign.result.counterexample is None:  # or else only the shrinking was cut short
            _show(campaign.result, args)
            raise
    _show(campaign.result, args)
    return Exit.of(campaign.result.verdict)


def _settings(args: Namespace) -> Settings:
    return Settings(
        args.algorithm,
        prove,
        parameters=parameters_from(args),
        examples=args.examples,
        seed=args.seed,
        features=Features(**{feature.name: getattr(args, feature.name) for feature in fields(Features)}),
        instances=None if args.replay is None else [read_instance(args.replay)],
        timeout=args.timeout or Settings.timeout,
        tolerance=args.tolerance,
        against=args.against or Settings.against,
        shrink=args.shrink and args.replay is None,
    )


def _require_writable(folder: Path) -> None:
    """Said before a long run, and not after it."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError(f"--save: {nearest} is not a folder that can be written to")


@contextmanager
def _signals_interrupt() -> Iterator[None]:
    """The program runs in a session of its own, so whatever ends us has to let us end it first."""
    fatal = [
        number for number in (signal.SIGTERM, signal.SIGHUP) if signal.getsignal(number) == signal.SIG_DFL
    ]
    for number in fatal:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in fatal:
            signal.signal(number, signal.SIG_DFL)


def _show(result: Validation, args: Namespace) -> None:
    found = result.counterexample
    follow_up = {} if found is None or (args.replay and not args.save) else _save(found, args)
    if args.json:
        print(dumps(result.to_json() | follow_up).rstrip())
    else:
        print(result, *(row(label, text) for label, text in follow_up.items()), sep="\n")


def _save(found: Counterexample, args: Namespace) -> dict[str, str]:
    """Write the files. Returns their folder, and the commands that use them."""
    folder = args.save or Path(tempfile.mkdtemp(prefix="crossbound-"))
    found.save(folder)
    instance, answer = (
        f"./{path}" if path[0] == "-" else path
        for path in (str(folder / "instance.json"), str(folder / "answer.json"))
    )
    replay = ["validate", *_flags(args, *_JUDGING_FLAGS, "timeout", "command"), "--replay", instance]
    follow_up = {"saved": str(folder), "replay": shlex.join([*_this_program(), *replay])}
    # `check` would let the answer's own parameters choose the guarantee.
    if found.report is not None and found.answer is not None and found.answer.parameters == Parameters():
        check = ["check", instance, answer, *_flags(args, *_JUDGING_FLAGS)]
        follow_up["check"] = shlex.join([*_this_program(), *check])
    return follow_up


def _flags(args: Namespace, *names: str) -> list[str]:
    return [word for name in names if (value := getattr(args, name)) for word in (f"--{name}", value)]


def _this_program() -> list[str]:
    """`crossbound`, if the shell would find this very installation by that name."""
    found = shutil.which("crossbound")
    if found and os.path.realpath(found) == os.path.realpath(sys.argv[0]):
        return ["crossbound"]
    return [sys.executable, "-m", "crossbound"]
