"""The processor time and peak memory of a whole process. Other work on the machine disturbs them little."""

import json
import resource
import subprocess
import sys
from typing import NamedTuple


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure(*command):
    """A child inherits its parent's peak memory, so this file, run as a small process, stands between."""
    report = subprocess.check_output([sys.executable, __file__, *map(str, command)], text=True)
    return Measurement(*json.loads(report))


if __name__ == "__main__":
    output = subprocess.check_output(sys.argv[1:], text=True)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(json.dumps([used.ru_utime + used.ru_stime, peak / 10**6, output]))
