"""Where the tests find their files."""

from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
DATA = ROOT.parent / "shared" / "data"
"""Public benchmark files, which the project does not ship."""

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the public benchmark files are absent")
