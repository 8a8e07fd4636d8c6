"""The whole catalogue: the `FLAWS` of flaws.py, and of each flaws_*.py beside it."""

from importlib import import_module
from pathlib import Path

FLAWS = [
    flaw
    for path in sorted(Path(__file__).parent.glob("flaws*.py"))
    for flaw in import_module(f"tests.catalogue.{path.stem}").FLAWS
]
